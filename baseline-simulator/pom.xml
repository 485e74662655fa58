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

  <artifactId>baseline-simulator</artifactId>
  <description>Tries the rules of the protocol on seeded schedules of faults and lies.</description>

  <dependencies>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-protocol</artifactId>
    </dependency>
  </dependencies>
</project>
