package dev.basalt.tpch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogicTestCommandTest {
  @TempDir Path folder;

  @Test
  void choosesScriptsAndJudgesTheRun() throws IOException {
    Files.createDirectory(folder.resolve("bad"));
    Files.writeString(folder.resolve("good.test"), "query I\nSELECT 1\n----\n1\n");
    Files.writeString(folder.resolve("bad/one.test"), "query I\nSELECT missing\n----\n1\n");
    Path findings = folder.resolve("findings.txt");

    Invocation all = run("--findings", findings);
    assertThat(all.exitCode()).isEqualTo(1);
    assertThat(all.out()).contains("FAILED: 1 of 2 queries passed", "bad/one.test:1");
    assertThat(findings).content().contains("ERROR bad/one.test:1", "SELECT missing");

    assertThat(run("g*d", "--jobs", 1).out()).contains("OK: 1 of 1 queries passed");
    assertThat(run("--except", "bad/").out()).contains("Left out: bad/", "OK: 1 of 1");
    assertThat(run("--sample", 1e-9, "--whole", "good").out()).contains("OK: 1 of 1");
    assertThat(run("--sample", 1e-9).out()).contains("FAILED: 0 of 0");
  }

  @Test
  void refusesAPatternThatMatchesNothing() {
    Invocation run = run("select9", "--jobs", 1);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("No script's path starts with 'select9'");
  }

  private Invocation run(Object... arguments) {
    return Invocation.of(
        LogicTestCommand.commandLine(),
        Stream.concat(Stream.of("--engine=duckdb", "--from=" + folder), Stream.of(arguments))
            .toArray());
  }
}
