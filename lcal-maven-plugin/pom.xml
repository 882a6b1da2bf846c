<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lcal</groupId>
    <artifactId>lcal-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lcal-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>LCAL Maven plugin</name>
  <description>Calibrates a Tranus land-use scenario. Copy a Tranus project folder to src/main/tranus and run mvn verify.</description>

  <prerequisites>
    <maven>3.8.7</maven>
  </prerequisites>

  <properties>
    <maven.api.version>3.9.16</maven.api.version>
    <!-- A test's JVM ends before the optimising compiler pays. -->
    <argLine>-XX:TieredStopAtLevel=1</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lcal</groupId>
      <artifactId>lcal-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>${maven.api.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>${maven.api.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.16.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-testing</groupId>
      <artifactId>maven-plugin-testing-harness</artifactId>
      <version>3.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <goalPrefix>lcal</goalPrefix>
          <helpPackageName>org.lcal.maven</helpPackageName>
        </configuration>
        <executions>
          <execution>
            <id>help-goal</id>
            <goals>
              <goal>helpmojo</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- The example's congestion model is compiled with the tests, so that the linter sees it. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../example-scenario-project/src/main</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <executions>
          <execution>
            <id>integration-test</id>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
            <configuration>
              <skipInstallation>${skipITs}</skipInstallation>
              <skipInvocation>${skipITs}</skipInvocation>
              <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
              <localRepositoryPath>${project.build.directory}/it-repository</localRepositoryPath>
              <settingsFile>src/it/settings.xml</settingsFile>
              <mergeUserSettings>true</mergeUserSettings>
              <preBuildHookScript>prepare</preBuildHookScript>
              <postBuildHookScript>verify</postBuildHookScript>
              <scriptVariables>
                <helpers>${project.basedir}/src/it/copy.groovy</helpers>
                <example>${project.basedir}/../example-scenario-project</example>
                <starter>${project.basedir}/../lcal-engine/src/main/resources/org/lcal/engine/init/model</starter>
              </scriptVariables>
              <goals>
                <goal>verify</goal>
              </goals>
              <!-- These mostly repeat what the other builds and the unit tests show. The profile long runs them. -->
              <pomExcludes>
                <pomExclude>warn/pom.xml</pomExclude>
                <pomExclude>stale-lock/pom.xml</pomExclude>
                <pomExclude>released-baseline/pom.xml</pomExclude>
              </pomExcludes>
              <mavenOpts>${argLine}</mavenOpts>
              <parallelThreads>1C</parallelThreads>
              <!-- This one runs first and alone, so that no two builds fetch Maven's own plugins into one repository. -->
              <setupIncludes>
                <setupInclude>tranus-folder/pom.xml</setupInclude>
              </setupIncludes>
              <showErrors>false</showErrors>
              <showVersion>false</showVersion>
              <streamLogsOnFailures>true</streamLogsOnFailures>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>long</id>
      <build>
        <plugins>
          <!-- Every build, on the JVM as users have it. -->
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <executions>
              <execution>
                <id>integration-test</id>
                <configuration>
                  <pomExcludes combine.self="override"/>
                  <mavenOpts combine.self="override"/>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>skip-tests</id>
      <activation>
        <property>
          <name>skipTests</name>
        </property>
      </activation>
      <properties>
        <skipITs>true</skipITs>
      </properties>
    </profile>
    <profile>
      <id>example</id>
      <build>
        <plugins>
          <!-- A second Maven, since this one cannot load the packaging that it has just built. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>example</id>
                <phase>install</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${maven.home}/bin/${maven.script}</executable>
                  <workingDirectory>${project.basedir}/../example-scenario-project</workingDirectory>
                  <arguments>
                    <argument>--no-transfer-progress</argument>
                    <argument>-Dmaven.repo.local=${settings.localRepository}</argument>
                    <argument>verify</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
