package dev.basalt.tests.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jars that {@code mvn package} makes, each in a new JVM with no flags. */
class PackagedJarsIT {
  private static final Path DRIVER = Path.of("..", "driver", "target", "basalt-jdbc.jar");
  private static final Path SHELL = Path.of("..", "shell", "target");

  @TempDir Path folder;

  /** Runs java in the C locale, checks that it succeeds, and returns all that it printed. */
  private String java(String input, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path output = folder.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectInput(Files.writeString(folder.resolve("input"), input).toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "CLASSPATH"));
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the JVM ends by itself").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String printed = Files.readString(output);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }

  @Test
  void generatesCodeSilentlyInAClassLoaderOfItsOwn() throws IOException, InterruptedException {
    String host = "src/test/java/" + IsolatedHost.class.getName().replace('.', '/') + ".java";
    assertThat(java("", host, DRIVER.toString())).isEmpty();
  }

  @Test
  void theShellSpeaksUtf8InAnyLocale() throws IOException, InterruptedException {
    String classPath =
        String.join(
            File.pathSeparator,
            DRIVER.toString(),
            SHELL
                .resolve("basalt-shell-" + System.getProperty("basalt.version") + ".jar")
                .toString(),
            SHELL.resolve("lib") + File.separator + "*");
    assertThat(
            java(
                "SELECT upper('łódź') AS town",
                "-cp",
                classPath,
                "dev.basalt.shell.ShellCommand",
                "--format",
                "csv"))
        .isEqualTo("town\nŁÓDŹ\n");
  }

  @Test
  void carriesLicencesAndNothingThatWouldAffectItsHost() throws IOException {
    try (JarFile jar = new JarFile(DRIVER.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).toList())
          .contains("META-INF/LICENSE", "META-INF/NOTICE", "META-INF/THIRD-PARTY.txt")
          .noneMatch(
              name -> name.matches("org/slf4j/.*|org/duckdb/.*|META-INF/services/org.slf4j.*"))
          .noneMatch(name -> name.matches("META-INF/[^/]*\\.(SF|RSA|DSA)|module-info.class"));
    }
  }
}
