<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lotwise</groupId>
    <artifactId>lotwise</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>dp</artifactId>
  <name>Lotwise dynamic program</name>
  <description>The exact engine. Its API is in sdp-baseline.</description>

  <properties>
    <module.name>org.lotwise.dp</module.name>
    <!-- All its packages are internal, and are documented for those who work on it. -->
    <javadoc.excluded>none</javadoc.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lotwise</groupId>
      <artifactId>model</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- Random instances and a plain enumeration serve the tests of both dp and sdp-baseline. -->
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${project.basedir}/../dp/src/fixtures/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
