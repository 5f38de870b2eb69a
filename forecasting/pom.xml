<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lotwise</groupId>
    <artifactId>lotwise</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>forecasting</artifactId>
  <name>Lotwise forecasting</name>
  <description>From a history of sales to the joint distribution of demand.</description>

  <properties>
    <module.name>org.lotwise.forecast</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lotwise</groupId>
      <artifactId>sales-files</artifactId>
    </dependency>
  </dependencies>
</project>
