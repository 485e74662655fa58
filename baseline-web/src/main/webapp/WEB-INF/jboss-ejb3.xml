<?xml version="1.0" encoding="UTF-8"?>
<!-- WildFly's way to say which adapter feeds the message-driven beans. Other servers ignore it. -->
<jboss:ejb-jar xmlns:jboss="urn:jboss:jakartaee:1.0"
               xmlns="https://jakarta.ee/xml/ns/jakartaee"
               xmlns:mdb="urn:resource-adapter-binding"
               version="4.0">
  <assembly-descriptor>
    <mdb:resource-adapter-binding>
      <ejb-name>*</ejb-name>
      <mdb:resource-adapter-name>baseline.ear#baseline-nats.rar</mdb:resource-adapter-name>
    </mdb:resource-adapter-binding>
  </assembly-descriptor>
</jboss:ejb-jar>
