<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.luceneug</groupId>
    <artifactId>lucene-ug</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>lucene-ug-query</artifactId>
  <name>Lucene UG queries</name>
  <description>Nearest-neighbour queries over intervals</description>

  <dependencies>
    <dependency>
      <groupId>io.luceneug</groupId>
      <artifactId>lucene-ug-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-test-framework</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
