package dev.basalt.tests.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.basalt.tpch.validate.DuckDb;
import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.Tolerance;
import dev.basalt.tpch.validate.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Basalt reads Parquet files as DuckDB does, whoever wrote them. */
class AgainstDuckDbTest {
  private static final Path REFERENCE_FILES = Path.of("../../shared/data/parquet");

  /** Each of these has a test of its own, which says why. */
  private static final Set<String> DIFFERENT =
      Set.of(
          "byte_stream_split_extended.gzip.parquet",
          "int96_from_spark.parquet",
          "map_no_value.parquet");

  private static final String ROWS =
      """
      SELECT n, n % 3 = 0 AS flag, (n % 256)::UTINYINT u8, (n * 3)::USMALLINT u16,
        (4294967295 - n)::UINTEGER u32, (18446744073709551615 - n)::UBIGINT u64,
        CASE WHEN n % 7 > 0 THEN (hash(n) >> 1)::BIGINT * (1 - n % 2 * 2) END noise,
        (n * 1.25)::DECIMAL(9,2) d9, (n * -1234567890123456789.5)::DECIMAL(30,1) d30,
        (n / 3.0)::FLOAT single, CASE WHEN n % 1000 = 5 THEN 'nan'::DOUBLE ELSE n * 0.5 END wide,
        CASE WHEN n % 5 > 0 THEN 'ø' || n END AS text, 'k' || n // 700 AS coded,
        ('x' || n)::BLOB bytes, DATE '1969-01-01' + n::INTEGER AS day,
        TIME '00:00:00' + to_microseconds(n * 1000003) AS clock,
        (TIMESTAMP '1969-12-31' + to_seconds(n * 77))::TIMESTAMP_MS AS millis,
        to_days(n::INTEGER) + to_milliseconds(n) AS span, md5(n::TEXT)::UUID id,
        (['a', 'b'][n % 2 + 1])::ENUM('a', 'b') AS choice,
        CASE WHEN n % 11 > 0 THEN [{'a': n, 'b': range(n % 4)}, NULL] END nested,
        MAP {'k': n, 'l' || n: NULL} entries
      FROM range(5000) t(n)
      """;

  private static Connection basalt;
  private static Connection duckDb;

  @TempDir Path folder;

  @BeforeAll
  static void connect() throws SQLException {
    basalt = DriverManager.getConnection("jdbc:basalt:");
    duckDb = DuckDb.inMemory();
  }

  @AfterAll
  static void disconnect() throws SQLException {
    basalt.close();
    duckDb.close();
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static void assertSame(String expected, String actual) throws SQLException {
    Validator.forQuery(actual)
        .inReferenceOrder()
        .floatingTolerance(Tolerance.NONE)
        .verify(Result.query(duckDb, expected), Result.query(basalt, actual));
  }

  private static void assertSame(String query) throws SQLException {
    assertSame(query, query);
  }

  private static String reference(String name) {
    assumeTrue(Files.isDirectory(REFERENCE_FILES), "There is no folder " + REFERENCE_FILES);
    return "'" + REFERENCE_FILES.resolve(name) + "'";
  }

  @Test
  void theReferenceFiles() throws IOException, SQLException {
    assumeTrue(Files.isDirectory(REFERENCE_FILES), "There is no folder " + REFERENCE_FILES);
    List<String> names;
    try (Stream<Path> files = Files.list(REFERENCE_FILES)) {
      names =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".parquet") && !DIFFERENT.contains(name))
              .toList();
    }
    assertThat(names).isNotEmpty();
    for (String name : names) {
      assertSame("SELECT * FROM " + reference(name));
    }
  }

  /** DuckDB refuses split streams of fixed-length bytes, but each has a plain twin in the file. */
  @Test
  void splitStreamsOfEveryType() throws SQLException {
    String query =
        "SELECT float16_X, float_X, double_X, int32_X, int64_X, flba5_X, decimal_X FROM "
            + reference("byte_stream_split_extended.gzip.parquet");
    assertSame(query.replace("_X", "_plain"), query.replace("_X", "_byte_stream_split"));
  }

  /** Spark meant the last row as the year 290000, and DuckDB reads 226414. We hold neither. */
  @Test
  void aTimestampBeyondOurYearsIsAnError() {
    String query = "SELECT * FROM " + reference("int96_from_spark.parquet");
    assertThatThrownBy(() -> Result.query(basalt, query))
        .hasMessageContainingAll("beyond the range of TIMESTAMP", "int96_from_spark.parquet");
  }

  /** DuckDB refuses this file. The format allows a map without values to be read as its keys. */
  @Test
  void aMapWithoutValuesIsAListOfKeys() throws SQLException {
    assertSame(
        "VALUES ([1, 2, 3], [1, 2, 3]), ([4, 5, 6], [4, 5, 6]), ([7, 8, 9], [7, 8, 9])",
        "SELECT map_keys(my_map), my_map_no_v FROM " + reference("map_no_value.parquet"));
  }

  @ParameterizedTest
  @CsvSource({"V1,snappy", "V2,zstd", "V2,brotli", "V1,gzip", "V2,lz4"})
  void duckDbsFilesAndOurCopiesOfThem(String version, String codec) throws SQLException {
    String theirs = "'" + folder.resolve("theirs.parquet") + "'";
    String ours = "'" + folder.resolve("ours.parquet") + "'";
    execute(
        duckDb,
        "COPY (%s) TO %s (PARQUET_VERSION %s, COMPRESSION %s, ROW_GROUP_SIZE 2048)"
            .formatted(ROWS, theirs, version, codec));
    execute(
        basalt,
        "COPY (SELECT * FROM %s) TO %s (COMPRESSION %s, ROW_GROUP_SIZE 1500)"
            .formatted(theirs, ours, codec.equals("brotli") ? "uncompressed" : codec));
    for (String condition :
        List.of(
            "n % 13 = 0",
            "coded = 'k3' AND noise < 0", "wide > 2490", "text > 'ø998' AND u64 > 0")) {
      assertSame("SELECT * FROM " + theirs + " WHERE " + condition);
      assertSame(
          "SELECT * FROM " + ours + " WHERE " + condition,
          "SELECT * FROM " + theirs + " WHERE " + condition);
      assertSame("SELECT * FROM " + ours + " WHERE " + condition);
    }
  }
}
