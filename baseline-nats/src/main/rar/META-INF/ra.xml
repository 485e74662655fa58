<?xml version="1.0" encoding="UTF-8"?>
<connector xmlns="https://jakarta.ee/xml/ns/jakartaee"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/connector_2_1.xsd"
           version="2.1" metadata-complete="true">
  <module-name>baseline-nats</module-name>
  <display-name>baseline-nats</display-name>
  <vendor-name>Baseline</vendor-name>
  <eis-type>NATS JetStream</eis-type>
  <resourceadapter-version>1</resourceadapter-version>
  <resourceadapter>
    <resourceadapter-class>org.baseline.nats.JetStreamAdapter</resourceadapter-class>
    <inbound-resourceadapter>
      <messageadapter>
        <messagelistener>
          <messagelistener-type>org.baseline.nats.QueueListener</messagelistener-type>
          <activationspec>
            <activationspec-class>org.baseline.nats.QueueActivation</activationspec-class>
            <required-config-property>
              <config-property-name>queue</config-property-name>
            </required-config-property>
          </activationspec>
        </messagelistener>
      </messageadapter>
    </inbound-resourceadapter>
  </resourceadapter>
</connector>
