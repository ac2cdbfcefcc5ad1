package dev.basalt.tests.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.sql.SqlFileRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens the databases that each format's release wrote. They are never rewritten. For a new format,
 * copy the SQL files to its folder and run with {@code -Dformat.write=N}.
 */
class FormatTest {
  private static final Path FORMATS = Path.of("src", "test", "resources", "formats");

  @TempDir Path directory;

  static List<String> formats() throws IOException {
    return Databases.files(FORMATS);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void opensWhatWasStoredWhole(String version) throws Exception {
    Path format = FORMATS.resolve(version);
    if (version.equals(System.getProperty("format.write"))) {
      write(format, format);
    }
    expectContents(format, format);
  }

  @Test
  void storesTheSameToday() throws Exception {
    Path format = FORMATS.resolve("1");
    write(format, directory.resolve("new"));
    expectContents(format, directory.resolve("new"));
  }

  private void write(Path format, Path target) throws Exception {
    Path folder = directory.resolve("writing");
    check(folder, format.resolve("build.sql"));
    Databases.copy(folder, target.resolve("checkpointed"));
    try (Connection connection = Databases.open(folder)) {
      assertThat(SqlFileRunner.on(connection, format.resolve("changes.sql"))).isEmpty();
      Databases.copy(folder, target.resolve("logged"));
    }
  }

  private void expectContents(Path format, Path stored) throws Exception {
    Path checkpointed = Databases.copy(stored.resolve("checkpointed"), directory.resolve("one"));
    Path logged = Databases.copy(stored.resolve("logged"), directory.resolve("two"));
    String log = Databases.files(logged).stream().filter(f -> f.endsWith(".wal")).findAny().get();
    assertThat(Files.size(logged.resolve(log))).as("an unreplayed log").isGreaterThan(1000);
    // The second time, this version has written to them.
    for (int round = 0; round < 2; round++) {
      check(checkpointed, format.resolve("checkpointed.sql"));
      check(logged, format.resolve("checkpointed.sql"), format.resolve("logged.sql"));
      try (Connection connection = Databases.open(checkpointed)) {
        Databases.run(connection, "CHECKPOINT");
      }
    }
  }

  private static void check(Path folder, Path... files) throws Exception {
    try (Connection connection = Databases.open(folder)) {
      for (Path file : files) {
        assertThat(SqlFileRunner.on(connection, file)).isEmpty();
      }
    }
  }
}
