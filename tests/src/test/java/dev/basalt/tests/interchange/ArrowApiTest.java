package dev.basalt.tests.interchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.api.BasaltConnection;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Closing the allocator after each test fails if anything was leaked. */
class ArrowApiTest extends InterchangeTestBase {
  private final BufferAllocator allocator = new RootAllocator();
  private BasaltConnection basalt;

  @BeforeEach
  void unwrap() throws SQLException {
    assertThat(connection.isWrapperFor(BasaltConnection.class)).isTrue();
    basalt = connection.unwrap(BasaltConnection.class);
  }

  @AfterEach
  void closeAllocator() {
    allocator.close();
  }

  @Test
  void everyTypeReachesArrow() throws Exception {
    statement.execute(EVERY_TYPE);
    try (ArrowReader reader = basalt.queryArrow("FROM every", allocator)) {
      assertThat(ArrowPeer.describe(reader)).isEqualTo(ArrowFileTest.EVERY_TYPE_IN_ARROW);
      assertThat(reader.getVectorSchemaRoot().getVector("u").getField().getMetadata())
          .containsEntry("ARROW:extension:name", "arrow.uuid");
    }
    try (ArrowReader reader =
        basalt.queryArrow("SELECT NULL AS a, [] AS a, (1, 'x') AS r", allocator)) {
      assertThat(ArrowPeer.describe(reader)).last().isEqualTo("null|[]|{\"f1\":1,\"f2\":\"x\"}");
    }
  }

  @Test
  void arrowsMemoryIsLoadedOnlyByTheCallsThatUseIt() throws Exception {
    String output = runJava(ApiTour.class, "-verbose:class");
    int arrow = output.indexOf(ApiTour.BEFORE_ARROW);
    assertThat(output.substring(0, arrow).lines())
        .noneMatch(line -> line.contains("org.apache.arrow.memory"));
    assertThat(output.substring(arrow).lines())
        .anyMatch(line -> line.contains("org.apache.arrow.memory"))
        .contains("Bo 41", "average 38.0");
  }

  @Test
  void aPreparedQueryStreamsInBatches() throws Exception {
    try (PreparedStatement query = connection.prepareStatement("FROM generate_series(1, ?) g(n)")) {
      query.setLong(1, 9_000_000_000_000L);
      ResultSet result = query.executeQuery();
      try (ArrowReader reader = basalt.toArrow(result, allocator, 3_000)) {
        for (long first = 1; first < 10_000; first += 3_000) {
          assertThat(reader.loadNextBatch()).isTrue();
          BigIntVector numbers = (BigIntVector) reader.getVectorSchemaRoot().getVector(0);
          assertThat(numbers.getValueCount()).isEqualTo(3_000);
          assertThat(numbers.get(2_999)).isEqualTo(first + 2_999);
        }
        assertThat(allocator.getPeakMemoryAllocation()).isLessThan(2 * 8 * 3_000);
        assertFails("24000", result::next);
      }
      assertThat(result.isClosed()).isTrue();
    }
  }

  @Test
  void aResultCutShortKeepsFailing() throws Exception {
    String failing = "SELECT 1 / (n - 500000) FROM generate_series(1, 1000000) g(n)";
    try (ArrowReader reader = basalt.queryArrow(failing, allocator)) {
      assertFails("22012", () -> basalt.register("t", reader));
      assertThatThrownBy(reader::loadNextBatch)
          .isInstanceOf(IOException.class)
          .hasCauseInstanceOf(SQLException.class);
    }
    assertFails("42P01", () -> rows("FROM t"));
    try (ArrowReader reader = basalt.toArrow(statement.executeQuery(failing), allocator)) {
      statement.close();
      assertThatThrownBy(reader::loadNextBatch).hasMessageContaining("closed");
    }
  }

  @Test
  void aFullAllocatorLeaksNothing() throws Exception {
    try (BufferAllocator small = allocator.newChildAllocator("small", 0, 100_000);
        ArrowReader reader =
            basalt.queryArrow("SELECT n, n + 1 FROM generate_series(1, 8000) g(n)", small)) {
      assertThatThrownBy(reader::loadNextBatch).hasMessageContaining("smaller batches");
    }
  }

  @Test
  void aResultThatWasReadFromIsRefused() throws Exception {
    ResultSet result = statement.executeQuery("VALUES (1), (2)");
    assertThat(result.next()).isTrue();
    assertFails("24000", () -> basalt.toArrow(result, allocator));
  }

  @Test
  void aBatchBecomesATableThatOutlivesIt() throws Exception {
    try (VectorSchemaRoot root = ArrowSamples.unusualTypes(allocator)) {
      assertThat(basalt.register("My rows", root)).isEqualTo(3);
    }
    assertThat(columns("\"my rows\"")).isEqualTo(ArrowSamples.COLUMNS);
    assertThat(rows("FROM temp.\"My rows\"")).isEqualTo(ArrowSamples.ROWS);
  }

  @Test
  void registeringReplacesAndFollowsTheTransaction() throws Exception {
    try (ArrowReader first = basalt.queryArrow("SELECT 1 AS n, NULL AS nothing", allocator);
        ArrowReader none = basalt.queryArrow("SELECT 'x' AS s LIMIT 0", allocator)) {
      basalt.register("t", first);
      connection.setAutoCommit(false);
      assertThat(basalt.register("t", none)).isZero();
    }
    assertThat(columns("t")).isEqualTo("s VARCHAR");
    connection.rollback();
    assertThat(rows("FROM t")).containsExactly("1|null");
  }

  @Test
  void dictionariesAreDecoded() throws Exception {
    DictionaryEncoding encoding = new DictionaryEncoding(3, false, null);
    FieldType coded = new FieldType(true, ArrowSamples.INT, encoding);
    try (FieldVector entries =
            ArrowSamples.field("", new ArrowType.Utf8()).createVector(allocator);
        FieldVector codes = coded.createNewSingleVector("city", allocator, null)) {
      ArrowSamples.setText(entries, "Oslo", "Rome", "Bern");
      DictionaryProvider provider =
          new DictionaryProvider.MapDictionaryProvider(new Dictionary(entries, encoding));
      ArrowSamples.setIntegers(codes, 2, null);
      assertFails("22023", () -> basalt.register("t", VectorSchemaRoot.of(codes)))
          .hasMessageContaining("DictionaryProvider");
      basalt.register("t", VectorSchemaRoot.of(codes), provider);
      assertThat(rows("FROM t")).containsExactly("Bern", "null");
      ArrowSamples.setIntegers(codes, 1, 0, 1, 2);
      basalt.register("t", VectorSchemaRoot.of(codes), provider);
      assertThat(rows("FROM t")).containsExactly("Rome", "Oslo", "Rome", "Bern");
      ArrowSamples.setIntegers(codes, 3);
      assertFails("22P04", () -> basalt.register("t", VectorSchemaRoot.of(codes), provider));
    }
  }
}
