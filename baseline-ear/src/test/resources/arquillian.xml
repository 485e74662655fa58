<?xml version="1.0" encoding="UTF-8"?>
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <container qualifier="payara-micro" default="true">
    <!-- ContainerArchive writes the files under target/arquillian. -->
    <configuration>
      <property name="microJar">target/payara-micro.jar</property>
      <property name="outputToConsole">false</property>
      <property name="startupTimeoutInSeconds">300</property>
      <property name="cmdOptions">-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx1g --enable-native-access=ALL-UNNAMED -Dorg.glassfish.startupThreadPolicy=USE_NO_THREADS</property>
      <property name="extraMicroOptions">--disablePhoneHome --noHazelcast --prebootCommandFile target/arquillian/preboot.txt --postbootCommandFile target/arquillian/postboot.txt</property>
    </configuration>
    <protocol type="Servlet 5.0">
      <property name="host">127.0.0.1</property>
    </protocol>
  </container>
</arquillian>
