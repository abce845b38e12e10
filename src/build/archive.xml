<?xml version="1.0" encoding="UTF-8"?>
<!-- target/chisum.tar, which runs with only Java. Its jars are compressed already. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar</format>
  </formats>
  <baseDirectory>chisum</baseDirectory>
  <fileSets>
    <fileSet>
      <includes>
        <include>README.md</include>
        <include>conf/</include>
        <include>docs/</include>
        <include>jobs/run-java</include>
        <include>jobs/sql/</include>
        <include>notebooks/*</include>
      </includes>
    </fileSet>
    <fileSet>
      <includes>
        <include>jobs/chisum</include>
        <include>jobs/warm-start</include>
      </includes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>chisum.jar</include>
        <include>spark/RELEASE</include>
        <include>spark/jars/</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
