<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tyto</groupId>
    <artifactId>tyto</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>topics</artifactId>
  <description>The Kafka topics, and their reader</description>

  <dependencies>
    <dependency>
      <groupId>dev.tyto</groupId>
      <artifactId>schemas</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
      <version>${kafka.version}</version>
    </dependency>
  </dependencies>
</project>
