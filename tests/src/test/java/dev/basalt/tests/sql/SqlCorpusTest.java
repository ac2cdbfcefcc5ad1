package dev.basalt.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each {@link SqlFile} under src/test/resources/sql in each {@link Mode}.
 *
 * <ul>
 *   <li>{@code -Dsql.file=joins} runs the files whose paths contain that text, or the one file
 *       anywhere that it names.
 *   <li>{@code -Dsql.mode=default,one_thread} runs those modes only.
 *   <li>{@code -Dsql.engine=duckdb} runs the files on DuckDB instead, to check their expected
 *       values. There, any error satisfies a case that expects one.
 * </ul>
 */
class SqlCorpusTest {
  private static final Path CORPUS = Path.of("src", "test", "resources", "sql");

  @TestFactory
  List<DynamicTest> corpus(@TempDir Path temp) throws IOException {
    String engine = System.getProperty("sql.engine", "basalt");
    assertThat(engine).as("sql.engine").isIn("basalt", "duckdb");
    List<DynamicTest> tests = new ArrayList<>();
    for (Path path : files()) {
      if (engine.equals("duckdb")) {
        tests.add(
            dynamicTest(
                path + " on DuckDB",
                () -> report(SqlFileRunner.onDuckDb(read(path, temp)), "on DuckDB")));
        continue;
      }
      // A fault that every mode shares is described once.
      Set<String> described = new HashSet<>();
      for (Mode mode : modes()) {
        tests.add(dynamicTest(path + " " + mode, () -> run(path, temp, mode, described)));
      }
    }
    return tests;
  }

  private static SqlFile read(Path path, Path temp) throws IOException {
    return SqlFile.read(path).writingIn(Files.createTempDirectory(temp, "run"));
  }

  private static void run(Path path, Path temp, Mode mode, Set<String> described)
      throws IOException, SQLException {
    List<String> failures = new ArrayList<>();
    List<String> all = SqlFileRunner.onBasalt(read(path, temp), mode);
    all.stream().filter(described::add).forEach(failures::add);
    if (failures.size() < all.size()) {
      failures.add(path + ": " + (all.size() - failures.size()) + " as in an earlier mode");
    }
    report(failures, "in mode " + mode);
  }

  private static void report(List<String> failures, String where) {
    if (!failures.isEmpty()) {
      AssertionError error =
          new AssertionError("Failed " + where + ":\n" + String.join("\n", failures));
      error.setStackTrace(new StackTraceElement[0]);
      throw error;
    }
  }

  private static List<Path> files() throws IOException {
    String wanted = System.getProperty("sql.file", "");
    if (Files.isRegularFile(Path.of(wanted))) {
      return List.of(Path.of(wanted));
    }
    try (Stream<Path> all = Files.walk(CORPUS)) {
      List<Path> files =
          all.filter(path -> path.toString().endsWith(".sql"))
              .filter(path -> Path.of("tests").resolve(path).toString().contains(wanted))
              .sorted()
              .toList();
      assertThat(files).as("SQL files whose paths contain '%s'", wanted).isNotEmpty();
      return files;
    }
  }

  private static List<Mode> modes() {
    String wanted = System.getProperty("sql.mode");
    return wanted == null
        ? List.of(Mode.values())
        : Arrays.stream(wanted.toUpperCase(Locale.ROOT).split(",", -1)).map(Mode::valueOf).toList();
  }
}
