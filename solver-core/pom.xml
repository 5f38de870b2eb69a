<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lotwise</groupId>
    <artifactId>lotwise</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>solver-core</artifactId>
  <name>Lotwise solver core</name>
  <description>The (R,S) MILP, the other methods, and the MILP solvers.</description>

  <properties>
    <module.name>org.lotwise.method</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lotwise</groupId>
      <artifactId>dp</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <!-- Gurobi's signatures are read, and no class is written from them. -->
              <compileSourceRoots>
                <root>${project.build.sourceDirectory}</root>
                <root>${gurobi.signatures}</root>
              </compileSourceRoots>
              <excludes>
                <exclude>com/gurobi/**</exclude>
              </excludes>
              <implicit>none</implicit>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>cplex-jni</id>
      <activation>
        <os>
          <family>unix</family>
        </os>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>cplex-jni</id>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <skip>false</skip>
                  <executable>sh</executable>
                  <!-- Not `arguments`, which a user's -Dexec.args for the program would replace. -->
                  <commandlineArgs>src/main/c/build "${java.home}"
                    "target/classes/org/lotwise/milp/native/${os.name}-${os.arch}/liblotwise_cplex.so"</commandlineArgs>
                  <useMavenLogger>true</useMavenLogger>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
