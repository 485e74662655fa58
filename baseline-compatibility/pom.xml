<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.baseline</groupId>
    <artifactId>baseline</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>baseline-compatibility</artifactId>
  <description>Tests that hold this build to the earlier releases. Nothing here is shipped.</description>

  <dependencies>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.platform</groupId>
      <artifactId>jakarta.jakartaee-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <!-- In place of test.node.args, whose quotes release 0.1.0 cannot read. -->
            <BASELINE_JAVA_OPTIONS>-XX:TieredStopAtLevel=1</BASELINE_JAVA_OPTIONS>
          </environmentVariables>
          <!-- Time to stop the network. -->
          <forkedProcessExitTimeoutInSeconds>120</forkedProcessExitTimeoutInSeconds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
