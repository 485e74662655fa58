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

  <artifactId>baseline-yaml</artifactId>
  <description>Reads workflow files, and applies them to a node through its API.</description>

  <dependencies>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-zk</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-localnet</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
  </dependencies>
</project>
