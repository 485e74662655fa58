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

  <artifactId>baseline-web</artifactId>
  <packaging>war</packaging>
  <description>The JAX-RS resources, their OpenAPI description and the console.</description>

  <properties>
    <console.tasks>build</console.tasks>
    <java.command>java</java.command>
  </properties>

  <dependencies>
    <dependency>
      <groupId>jakarta.platform</groupId>
      <artifactId>jakarta.jakartaee-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.microprofile.config</groupId>
      <artifactId>microprofile-config-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.microprofile.openapi</groupId>
      <artifactId>microprofile-openapi-api</artifactId>
      <!-- The description is completed from these annotations, and not every server has them. -->
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-ejb</artifactId>
    </dependency>
    <dependency>
      <groupId>org.baseline</groupId>
      <artifactId>baseline-nats</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
    <!-- Lets a unit test validate a body, which the server does for a node. -->
    <dependency>
      <groupId>org.hibernate.validator</groupId>
      <artifactId>hibernate-validator</artifactId>
      <version>8.0.3.Final</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>baseline</finalName>
    <plugins>
      <!-- Scanned here, so that the description is the same on every server and costs none its memory. -->
      <plugin>
        <groupId>io.smallrye</groupId>
        <artifactId>smallrye-open-api-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>generate-schema</goal>
            </goals>
            <configuration>
              <configProperties>src/build/openapi.properties</configProperties>
              <infoVersion>${project.version}</infoVersion>
              <includeDependenciesGroupIds>org.baseline</includeDependenciesGroupIds>
              <outputDirectory>${project.build.outputDirectory}/openapi</outputDirectory>
              <schemaFilename>scanned</schemaFilename>
              <outputFileTypeFilter>JSON</outputFileTypeFilter>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>swagger-ui</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifact>org.webjars:swagger-ui:${swagger-ui.version}</artifact>
              <includes>**/swagger-ui-bundle.js,**/swagger-ui-bundle.js.LICENSE.txt,**/swagger-ui.css</includes>
              <fileMappers>
                <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
              </fileMappers>
              <outputDirectory>${project.build.outputDirectory}/openapi</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>describe-api</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.command}</executable>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>org.baseline.api.openapi.OpenApiPages</argument>
                <argument>${project.build.directory}/openapi.json</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>build-console</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>node</executable>
              <commandlineArgs>src/build/console.mjs ${console.tasks}</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- When Maven's own JDK will do, no toolchain is selected, and "java" would be the PATH's. -->
    <profile>
      <id>own-jdk</id>
      <activation>
        <jdk>[25,26)</jdk>
      </activation>
      <properties>
        <java.command>${java.home}/bin/java</java.command>
      </properties>
    </profile>
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>lint</name>
        </property>
      </activation>
      <properties>
        <console.tasks>check build</console.tasks>
      </properties>
    </profile>
  </profiles>
</project>
