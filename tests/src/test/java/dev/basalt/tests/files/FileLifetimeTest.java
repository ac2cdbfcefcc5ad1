package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files are closed however a statement ends, and output appears whole or not at all. */
class FileLifetimeTest extends FileTestBase {
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");
  private static final String FAILS_LATE =
      "(SELECT n % 3 AS k, 1 / (n - 150000) AS v FROM range(200000) t(n))";

  private long openFiles() throws IOException {
    assumeTrue(Files.isDirectory(DESCRIPTORS), "The system does not list descriptors");
    Path real = folder.toRealPath();
    try (Stream<Path> all = Files.list(DESCRIPTORS)) {
      return all.filter(descriptor -> leadsInto(descriptor, real)).count();
    }
  }

  private static boolean leadsInto(Path descriptor, Path folder) {
    try {
      return Files.readSymbolicLink(descriptor).startsWith(folder);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  @Test
  void manyFilesTakeFewDescriptorsAndLeaveNone() throws Exception {
    int count = 500;
    for (int file = 0; file < count; file++) {
      write("%04d.csv".formatted(file), "n\n" + file + "\n");
    }
    List<String> expected = IntStream.range(0, count).mapToObj(String::valueOf).toList();
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery(sql("FROM '@/*.csv'"));
      assertThat(result.next()).isTrue();
      assertThat(openFiles()).isBetween(1L, 45L);
    }
    assertThat(openFiles()).isZero();
    assertThat(rows("FROM '@/*.csv'")).isEqualTo(expected);
    assertFails("22012", () -> rows("SELECT sum(1 / (n - 400)) FROM '@/*.csv'"));
    assertFails("42703", () -> rows("SELECT m FROM '@/*.csv'"));
    connection.prepareStatement(sql("FROM '@/*.csv'")).close();
    assertThat(openFiles()).isZero();
    assertThat(memory().used()).isZero();

    run("CREATE TABLE t (n INTEGER)");
    run("COPY t FROM '@/*.csv' (HEADER)");
    write("0300.csv", "n\nx\n");
    write("0301.csv", "n\ny\n");
    write("0340.csv", "n\nz\n");
    assertFails("22P02", () -> run("COPY t FROM '@/*.csv' (HEADER)"))
        .hasMessageContaining("0300.csv");
    assertThat(rows("FROM t")).isEqualTo(expected);
    assertThat(openFiles()).isZero();
  }

  @Test
  void anInterruptHarmsNoOtherReaderOfTheFile() throws Exception {
    run("COPY (FROM range(200000) t(n)) TO '@/a.parquet' (ROW_GROUP_SIZE 10000)");
    try (Statement other = connection.createStatement()) {
      ResultSet open = other.executeQuery(sql("FROM '@/a.parquet'"));
      Thread.currentThread().interrupt();
      try {
        assertFails("57014", () -> rows("SELECT sum(n) FROM '@/a.parquet'"));
        assertFails("57014", () -> run("COPY (SELECT 1) TO '@/b.csv'"));
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(rows(open)).hasSize(200_000);
    }
    assertThat(contents()).containsExactly("a.parquet");
    assertThat(openFiles()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet", "arrow"})
  void aFailureLeavesWhatWasThere(String format) throws Exception {
    Path file = write("a." + format, "before");
    write("p/k=9/old", "before");
    List<String> before = contents();

    assertFails("22012", () -> run("COPY " + FAILS_LATE + " TO '@/a." + format + "'"));
    assertFails(
        "22012",
        () ->
            run(
                "COPY "
                    + FAILS_LATE
                    + " TO '@/p' (FORMAT "
                    + format
                    + ", PARTITION_BY k, OVERWRITE)"));

    assertThat(contents()).isEqualTo(before);
    assertThat(file).hasContent("before");
    assertThat(memory().used()).isZero();
    assertThat(openFiles()).isZero();
  }

  @Test
  void cancellingLeavesWhatWasThere() throws Exception {
    Path file = write("a.csv", "before");
    ExecutorService thread = Executors.newSingleThreadExecutor();
    try (Statement statement = connection.createStatement()) {
      Future<?> copy =
          thread.submit(
              () ->
                  assertFails(
                      "57014",
                      () ->
                          statement.execute(sql("COPY (FROM range(9000000000000)) TO '@/a.csv'"))));
      while (contents().size() == 1 && !copy.isDone()) {
        Thread.onSpinWait();
      }
      statement.cancel();
      copy.get();
    } finally {
      thread.shutdown();
    }
    assertThat(contents()).containsExactly("a.csv");
    assertThat(file).hasContent("before");
  }

  @Test
  void partitionValuesStayInsideTheFolder() throws Exception {
    run(
        "COPY (SELECT 1 AS v, k AS \"../k\" FROM (VALUES ('../../x'), ('/'), ('a\\b')) t(k)) TO '@/p' (PARTITION_BY \"../k\")");
    assertThat(contents())
        .filteredOn(path -> path.endsWith(".csv"))
        .containsExactly(
            "p/%2E.%2Fk=%2F/data_0.csv",
            "p/%2E.%2Fk=..%2F..%2Fx/data_0.csv", "p/%2E.%2Fk=a%5Cb/data_0.csv");
    List<String> before = contents();
    assertFails(
        "58030",
        () -> run("COPY (SELECT 1 AS v, repeat('x', 5000) AS k) TO '@/q' (PARTITION_BY k)"));
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndItsLinks() throws Exception {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file =
        Files.setPosixFilePermissions(
            write("a.csv", ""), PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
    run("COPY (SELECT 1 AS a) TO '@/link.csv'");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("a\n1\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void partitionsAreWrittenInOrderWithinASmallBudget() throws Exception {
    run("SET memory_limit = '20MB'");
    run(
        "COPY (SELECT n, n % 20 AS k, repeat('x', 100) || n AS s FROM range(200000) t(n)) TO '@/p' (FORMAT parquet, PARTITION_BY k)");
    run("RESET memory_limit");
    assertThat(
            rows(
                "SELECT count(*) FROM (SELECT n, k, row_number() OVER (PARTITION BY k) AS place FROM read_parquet('@/p')) WHERE n = 20 * (place - 1) + k"))
        .containsExactly("200000");
  }
}
