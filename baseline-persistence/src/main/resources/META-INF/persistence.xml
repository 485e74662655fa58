<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
  <persistence-unit name="baseline" transaction-type="JTA">
    <provider>org.eclipse.persistence.jpa.PersistenceProvider</provider>
    <jta-data-source>java:app/jdbc/baseline</jta-data-source>
    <exclude-unlisted-classes>false</exclude-unlisted-classes>
    <!-- Several instances may share one database. -->
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <property name="eclipselink.target-database" value="PostgreSQL"/>
      <property name="eclipselink.logging.exceptions" value="false"/>
      <property name="eclipselink.logging.parameters" value="false"/>
      <!-- A chain's first block and a tree's first leaf are number 0. -->
      <property name="eclipselink.id-validation" value="NULL"/>
      <!-- Unwoven entities behave alike on every server. -->
      <property name="eclipselink.weaving" value="false"/>
      <property name="jboss.as.jpa.classtransformer" value="false"/>
      <property name="wildfly.jpa.twophasebootstrap" value="false"/>
    </properties>
  </persistence-unit>
</persistence>
