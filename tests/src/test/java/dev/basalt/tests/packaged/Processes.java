package dev.basalt.tests.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Runs programs in a folder of their own, in the C locale, with no JVM flags from outside. */
record Processes(Path folder, Map<String, String> environment) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path DRIVER = ROOT.resolve("driver/target/basalt-jdbc.jar");
  static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));

  static String java(Path home) {
    return home.resolve("bin").resolve("java").toString();
  }

  /** Checks that the program succeeds, and returns all that it printed, errors included. */
  String run(String... command) throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(List.of(command))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(
            Set.of(
                "JAVA_TOOL_OPTIONS",
                "JDK_JAVA_OPTIONS",
                "_JAVA_OPTIONS",
                "BASALT_JAVA_OPTS",
                "CLASSPATH"));
    builder.environment().put("LC_ALL", "C");
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the process ends by itself").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String printed = Files.readString(output);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }
}
