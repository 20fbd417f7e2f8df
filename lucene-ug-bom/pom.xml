<?xml version="1.0" encoding="UTF-8"?>
<!-- The parent of the build, so that it has the one list of our modules and nothing of the others'. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" child.project.url.inherit.append.path="false">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.luceneug</groupId>
  <artifactId>lucene-ug-bom</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>

  <name>Lucene UG bill of materials</name>
  <description>Keeps the modules of Lucene UG at one version</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <!-- The publisher gives these to the release profile. -->
  <url>${release.url}</url>
  <scm child.scm.url.inherit.append.path="false" child.scm.connection.inherit.append.path="false">
    <url>${release.url}</url>
    <connection>scm:git:${release.git}</connection>
  </scm>
  <developers>
    <developer>
      <name>${release.developer}</name>
      <email>${release.email}</email>
    </developer>
  </developers>

  <properties>
    <!-- The time of every entry in an archive, so that two builds give the same bytes. -->
    <project.build.outputTimestamp>2027-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.luceneug</groupId>
        <artifactId>lucene-ug-codec</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.luceneug</groupId>
        <artifactId>lucene-ug-query</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.luceneug</groupId>
        <artifactId>lucene-ug-embedded</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.luceneug</groupId>
        <artifactId>lucene-ug-langchain4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.luceneug</groupId>
        <artifactId>lucene-ug-spring-ai</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.4.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.9.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Signs what is to be published, and lays it out in target/release. It uploads nothing. -->
    <profile>
      <id>release</id>
      <properties>
        <maven.install.skip>true</maven.install.skip>
        <altDeploymentRepository>release::file:${maven.multiModuleProjectDirectory}/target/release</altDeploymentRepository>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.6.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>enforce</goal>
                </goals>
                <configuration>
                  <rules>
                    <requireProperty>
                      <property>release.url</property>
                      <message>Give the project's home page as -Drelease.url</message>
                    </requireProperty>
                    <requireProperty>
                      <property>release.git</property>
                      <message>Give the address to clone it from as -Drelease.git</message>
                    </requireProperty>
                    <requireProperty>
                      <property>release.developer</property>
                      <message>Give the person or team that publishes it as -Drelease.developer</message>
                    </requireProperty>
                    <requireProperty>
                      <property>release.email</property>
                      <message>Give their address as -Drelease.email</message>
                    </requireProperty>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- A published POM must have the publisher's values, and not the names of the properties. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>flatten-maven-plugin</artifactId>
            <version>1.7.2</version>
            <configuration>
              <flattenMode>ossrh</flattenMode>
              <updatePomFile>true</updatePomFile>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <pomElements>
                <dependencyManagement>interpolate</dependencyManagement>
              </pomElements>
            </configuration>
            <executions>
              <execution>
                <id>flatten</id>
                <phase>package</phase>
                <goals>
                  <goal>flatten</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-gpg-plugin</artifactId>
            <version>3.2.8</version>
            <executions>
              <execution>
                <goals>
                  <goal>sign</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
