package dev.basalt.tests.disk;

import static dev.basalt.tests.disk.Databases.assertFails;
import static dev.basalt.tests.disk.Databases.files;
import static dev.basalt.tests.disk.Databases.open;
import static dev.basalt.tests.disk.Databases.query;
import static dev.basalt.tests.disk.Databases.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Opening, sharing and closing a folder. */
class FolderTest {
  private static final String LARGE =
      "CREATE TABLE t AS SELECT n, md5(n::VARCHAR) AS s FROM generate_series(1, 50000) g(n)";

  @TempDir Path directory;
  private Path folder;

  @BeforeEach
  void place() {
    folder = directory.resolve("new").resolve("db");
  }

  @Test
  void sharesOneDatabaseHoweverItsPathIsSpelt() throws Exception {
    try (Connection first = open(folder)) {
      run(first, "CREATE TABLE t (n INTEGER)");
      for (Object spelling :
          List.of(
              folder + "/",
              folder.resolve("..").resolve("db"),
              Path.of("").toAbsolutePath().relativize(folder),
              Files.createSymbolicLink(directory.resolve("link"), folder),
              folder + "?threads=1")) {
        try (Connection other = open(spelling)) {
          run(other, "INSERT INTO t VALUES (1)");
        }
      }
      assertThat(query(first, "SELECT count(*) FROM t")).isEqualTo("5");
    }
  }

  @Test
  void admitsOneWritingProcessOrManyReadingOnes() throws Exception {
    String reading = folder + "?read_only=true";
    try (OtherProcess other = new OtherProcess()) {
      try (Connection writer = open(folder)) {
        run(writer, "CREATE TABLE t AS SELECT 7 AS n");
        open(folder).close();
        assertThat(other.open(folder.toString())).startsWith("55006").contains(folder.toString());
        assertThat(other.open(reading)).startsWith("55006");
        // Being refused under a second real path must not cost this process its lock.
        Path renamed = Files.move(folder, directory.resolve("renamed"));
        assertFails("55006", () -> open(renamed));
        Files.move(renamed, folder);
        assertThat(other.open(folder.toString())).startsWith("55006");
      }
      assertThat(other.open(reading)).isEqualTo("open");
      assertFails("55006", () -> open(folder));
      try (Connection reader = open(reading)) {
        assertThat(query(reader, "SELECT n FROM t")).isEqualTo("7");
        assertFails("25006", () -> run(reader, "INSERT INTO t VALUES (8)"));
        assertFails("55006", () -> open(folder));
        assertThat(other.open(folder.toString())).startsWith("55006");
        // The reader is alone now, so a writer may join it.
        try (Connection writer = open(folder)) {
          run(writer, "INSERT INTO t VALUES (8)");
        }
        assertThat(query(reader, "SELECT sum(n) FROM t")).isEqualTo("15");
      }
      assertThat(other.open(folder.toString())).isEqualTo("open");
    }
    open(folder).close();
  }

  @Test
  void refusesWhatIsNotADatabaseAndLeavesItAlone() throws Exception {
    Path letter = Files.writeString(directory.resolve("letter.txt"), "Dear reader");
    assertFails("08001", () -> open(directory)).hasMessageContaining("letter.txt");
    assertFails("08001", () -> open(letter)).hasMessageContaining("is a file");
    assertFails("08001", () -> open(folder + "?read_only=true"));
    assertFails("08001", () -> open(folder + ";read_only=true"));
    assertThat(files(directory)).containsExactly("letter.txt");
    assertThat(letter).hasContent("Dear reader");
  }

  @Test
  void survivesInterruptsOfItsUsers() throws Exception {
    try (Connection connection = open(folder)) {
      run(connection, LARGE);
    }
    Thread.currentThread().interrupt();
    try (Connection steady = open(folder);
        Connection harried = open(folder)) {
      assertThat(Thread.interrupted()).isTrue();
      AtomicLong added = new AtomicLong();
      CompletableFuture<List<String>> states = new CompletableFuture<>();
      Thread victim = new Thread(() -> states.complete(insertAndCheckpoint(harried, added)));
      victim.start();
      while (!states.isDone()) {
        victim.interrupt();
        assertThat(query(steady, "SELECT count(s) FROM t WHERE n > 0")).isEqualTo("50000");
      }
      assertThat(states.join()).allMatch("57014"::equals);
      run(steady, "INSERT INTO t VALUES (0, '')", "SHUTDOWN");
      assertThat(harried.isValid(0)).isFalse();
      try (Connection again = open(folder)) {
        assertThat(query(again, "SELECT count(*) - 50001 FROM t")).isEqualTo(added.toString());
      }
    }
  }

  private static List<String> insertAndCheckpoint(Connection connection, AtomicLong added) {
    List<String> states = new ArrayList<>();
    for (int round = 0; round < 60; round++) {
      try {
        run(connection, "INSERT INTO t VALUES (0, 'x')");
        added.incrementAndGet();
        run(connection, round % 20 == 0 ? "CHECKPOINT" : "SELECT 1");
      } catch (SQLException e) {
        states.add(e.getSQLState());
      }
      Thread.interrupted();
    }
    return states;
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void releasesEveryFileAtTheLastClose() throws Exception {
    Connection connection = open(folder);
    run(connection, LARGE, "INSERT INTO t VALUES (0, '')");
    ResultSet abandoned = connection.createStatement().executeQuery("SELECT * FROM t");
    assertThat(abandoned.next()).isTrue();
    assertThat(filesInUse()).anyMatch(line -> line.endsWith(".seg"));
    connection.close();
    assertThat(filesInUse()).isEmpty();
  }

  private List<String> filesInUse() throws IOException {
    List<String> used = new ArrayList<>(Files.readAllLines(Path.of("/proc/self/maps")));
    for (String descriptor : files(Path.of("/proc/self/fd"))) {
      used.add(Path.of("/proc/self/fd", descriptor).toFile().getCanonicalPath());
    }
    used.removeIf(line -> !line.contains(folder.toString()));
    return used;
  }

  @Test
  void keepsAResultReadableAfterItsTableAndFilesAreGone() throws Exception {
    try (Connection connection = open(folder)) {
      run(connection, LARGE);
      try (Statement statement = connection.createStatement();
          ResultSet result = statement.executeQuery("SELECT s = md5(n::VARCHAR) FROM t")) {
        run(connection, "DROP TABLE t", "CHECKPOINT");
        int right = 0;
        while (result.next()) {
          right += result.getInt(1);
        }
        assertThat(right).isEqualTo(50_000);
      }
      assertThat(files(folder)).noneMatch(name -> name.endsWith(".seg"));
    }
  }

  @Test
  void namesADamagedFileToTheQueryThatReadsIt() throws Exception {
    try (Connection connection = open(folder)) {
      run(connection, LARGE);
    }
    Path segments =
        folder.resolve(files(folder).stream().filter(f -> f.endsWith(".seg")).findAny().get());
    byte[] bytes = Files.readAllBytes(segments);
    bytes[bytes.length / 2] ^= 4;
    Files.write(segments, bytes);
    try (Connection connection = open(folder)) {
      assertFails("XX001", () -> query(connection, "SELECT max(s) FROM t"))
          .hasMessageContaining(segments.toString());
      assertThat(query(connection, "SELECT max(n) FROM t")).isEqualTo("50000");
    }
  }

  @Test
  void backsUpADatabaseInMemoryAndOverwritesNothing() throws Exception {
    try (Connection connection = open("")) {
      run(connection, LARGE, "BEGIN", "DELETE FROM t", "BACKUP TO '" + folder + "'");
      assertFails("58P02", () -> run(connection, "BACKUP TO '" + folder + "'"));
    }
    try (Connection connection = open(folder)) {
      assertThat(query(connection, "SELECT count(*) FROM t WHERE s = md5(n::VARCHAR)"))
          .isEqualTo("50000");
    }
  }

  @Test
  void namesTheFileThatIsInAFoldersWay() throws Exception {
    Path letter = Files.writeString(directory.resolve("letter.txt"), "Dear reader");
    Path inside = letter.resolve("db");
    assertFails("08001", () -> open(inside)).hasMessageContaining(letter + " is a file");
    try (Connection connection = open("")) {
      assertFails("58P02", () -> run(connection, "BACKUP TO '" + letter + "'"));
      assertFails("58P02", () -> run(connection, "BACKUP TO '" + inside + "'"));
    }
  }
}
