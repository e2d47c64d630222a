<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tyto</groupId>
    <artifactId>tyto</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>benchmarks</artifactId>
  <description>JMH benchmarks, and the paper's experiments</description>

  <dependencies>
    <dependency>
      <groupId>dev.tyto</groupId>
      <artifactId>radar-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
