package dev.basalt.tests.disk;

import static dev.basalt.tests.disk.Databases.open;
import static dev.basalt.tests.disk.Databases.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.sql.SqlFileRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever the corpus's statements leave in a database comes back from its log and its checkpoint.
 */
class DiskCorpusTest {
  private static final Path CORPUS = Path.of("src", "test", "resources", "sql");

  @TempDir Path directory;

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(CORPUS)) {
      return all.filter(path -> path.toString().matches(".*\\b(statements|types).\\w+\\.sql"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void comesBack(Path file) throws Exception {
    Path folder = directory.resolve("db");
    Map<String, String> before;
    try (Connection writer = open(folder);
        Connection reader = open(folder)) {
      assertThat(SqlFileRunner.on(writer, file)).isEmpty();
      before = contents(reader);
      Databases.copy(folder, directory.resolve("killed"));
    }
    for (Path each : List.of(folder, directory.resolve("killed"))) {
      try (Connection reader = open(each)) {
        assertThat(contents(reader)).isEqualTo(before);
      }
    }
  }

  private static Map<String, String> contents(Connection connection) throws SQLException {
    Map<String, String> contents = new TreeMap<>();
    for (String view : List.of("schemata", "columns", "views", "key_column_usage")) {
      contents.put(
          view, query(connection, "SELECT * FROM information_schema." + view + " ORDER BY ALL"));
    }
    try (ResultSet tables =
        connection.getMetaData().getTables(null, null, null, new String[] {"TABLE"})) {
      while (tables.next()) {
        String name =
            Stream.of(tables.getString("TABLE_SCHEM"), tables.getString("TABLE_NAME"))
                .map(part -> '"' + part.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining("."));
        contents.put(name, query(connection, "SELECT * FROM " + name));
      }
    }
    return contents;
  }
}
