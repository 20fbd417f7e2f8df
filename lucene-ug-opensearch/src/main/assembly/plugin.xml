<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>src/main/assembly/plugin-descriptor.properties</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>src/main/assembly/NOTICE.txt</source>
    </file>
    <file>
      <source>${project.basedir}/../LICENSE</source>
      <destName>LICENSE.txt</destName>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <scope>runtime</scope>
      <!-- A node refuses a plugin that brings a second copy of one of its jars. -->
      <excludes>
        <exclude>org.apache.lucene:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
