<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sparkxmeans</groupId>
    <artifactId>spark-xmeans-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>spark-xmeans-examples</artifactId>
  <description>The command-line job, examples, the papers' tables and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>sparkxmeans</groupId>
      <artifactId>spark-xmeans-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
