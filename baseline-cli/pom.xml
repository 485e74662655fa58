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

  <artifactId>baseline-cli</artifactId>
  <description>The baseline command.</description>

  <dependencies>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-localnet</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-yaml</artifactId>
    </dependency>
    <!-- For its plain classes that check certificates. The command starts no bean. -->
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-ejb</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <!-- The command runs the EAR, so that is built first. -->
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-ear</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>baseline-cli</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.baseline.cli.BaselineCommand</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <baseline.home>${maven.multiModuleProjectDirectory}</baseline.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
