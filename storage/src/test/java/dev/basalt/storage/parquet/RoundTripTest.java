package dev.basalt.storage.parquet;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.codec.LittleEndian;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static final int ROUNDS = Integer.getInteger("basalt.rounds", 150);
  private static final List<String> CODECS = List.of("snappy", "zstd", "gzip", "lz4", "none");
  private static final List<DataType> FLAT =
      List.of(
          DataType.BOOLEAN,
          DataType.TINYINT,
          DataType.SMALLINT,
          DataType.INTEGER,
          DataType.BIGINT,
          DataType.decimal(9, 2),
          DataType.decimal(18, 0),
          DataType.decimal(38, 10),
          DataType.REAL,
          DataType.DOUBLE,
          DataType.VARCHAR,
          DataType.VARBINARY,
          DataType.DATE,
          DataType.TIME,
          DataType.TIMESTAMP,
          DataType.TIMESTAMP_TZ,
          DataType.INTERVAL,
          DataType.UUID);
  private static final double[] SPECIAL = {0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY};

  private final Random random = new Random(1);
  private int nullPercent;
  private int distinct;

  private DataType type(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(4)) {
      case 1 -> DataType.list(type(depth - 1));
      case 2 -> DataType.map(DataType.BIGINT, type(depth - 1));
      case 3 ->
          DataType.struct(
              List.of(
                  new DataType.Field("a", type(depth - 1)),
                  new DataType.Field("b", type(depth - 1))));
      default -> FLAT.get(random.nextInt(FLAT.size()));
    };
  }

  private Object value(DataType type) {
    if (random.nextInt(100) < nullPercent) {
      return null;
    }
    List<Object> members = new ArrayList<>();
    switch (type.kind()) {
      case STRUCT -> type.fields().forEach(field -> members.add(value(field.type())));
      case LIST, MAP -> {
        for (long left = random.nextInt(random.nextInt(20) == 0 ? 14 : 4); left > 0; left--) {
          members.add(
              type.kind() == TypeKind.MAP
                  ? Arrays.asList(left, value(type.valueType()))
                  : value(type.elementType()));
        }
      }
      default -> {
        return flatValue(type, new SplittableRandom(random.nextInt(distinct)).nextLong());
      }
    }
    return members;
  }

  private static Object flatValue(DataType type, long bits) {
    int small = (int) (bits & 63);
    String text = "é\uD83D\uDE00".repeat(small / 4) + Long.toString(bits >> small, 36);
    return switch (type.kind()) {
      case BOOLEAN -> bits < 0;
      case TINYINT -> bits >> 56;
      case SMALLINT -> bits >> 48;
      case INTEGER -> bits >> 32;
      case DECIMAL ->
          new BigDecimal(
              BigInteger.valueOf(bits)
                  .shiftLeft(small)
                  .remainder(BigInteger.TEN.pow(type.precision())),
              type.scale());
      case REAL -> small < 2 ? SPECIAL[small] : (double) (float) bits;
      case DOUBLE -> small < 4 ? SPECIAL[small] : bits / 7.0;
      case VARCHAR -> small == 0 ? "" : text;
      case VARBINARY -> Binary.of(text.getBytes(StandardCharsets.UTF_16), 0, 2 * text.length());
      case DATE -> LocalDate.ofEpochDay(bits >> 40);
      case TIME -> LocalTime.ofNanoOfDay((bits >>> 28) * 1000);
      case TIMESTAMP -> Values.timestamp(bits >> 3);
      case TIMESTAMP_TZ -> Instant.ofEpochMilli(bits >> 14);
      case INTERVAL -> new Interval(small, (int) (bits >>> 40), (bits >>> 32) * 1000);
      case UUID -> new UUID(bits, bits * 31);
      default -> bits;
    };
  }

  @Test
  void everyTypeComesBackWithinItsStatistics() {
    for (int round = 0; round < ROUNDS; round++) {
      DataType type = round < 3 * FLAT.size() ? FLAT.get(round % FLAT.size()) : type(round % 5);
      nullPercent = List.of(0, 0, 10, 10, 50, 100).get(random.nextInt(6));
      distinct = 1 << random.nextInt(20);
      // Some groups are long enough for several pages.
      int rows = round % 25 == 0 ? 35_000 : 1 + random.nextInt(1 << random.nextInt(10));
      List<List<Object>> groups = new ArrayList<>();
      for (int count : new int[] {rows, 1 + random.nextInt(50)}) {
        groups.add(Stream.generate(() -> value(type)).limit(count).toList());
      }
      InMemoryFile file = InMemoryFile.write(type, CODECS.get(random.nextInt(5)), groups);
      assertThat(file.layout().columns().get(0).type()).isEqualTo(type);
      file.assertHolds(groups.stream().flatMap(List::stream).toList());
      if (!type.isNested()) {
        assertClaimsHold(type, file.groups().get(1).claims(0), groups.get(1));
      }
    }
  }

  private static void assertClaimsHold(DataType type, ColumnClaims claims, List<Object> values) {
    assertThat(claims.nullCount()).isEqualTo(values.stream().filter(Objects::isNull).count());
    if (type.kind() == TypeKind.INTERVAL || values.contains(Double.NaN)) {
      assertThat(claims.maximum()).isNull();
      return;
    }
    for (Object value : values.stream().filter(Objects::nonNull).toList()) {
      Vector one = Values.single(type, value);
      assertThat(Values.single(type, claims.minimum()).compare(0, one, 0)).isNotPositive();
      assertThat(Values.single(type, requireNonNull(claims.maximum())).compare(0, one, 0))
          .isNotNegative();
    }
  }

  @Test
  void theFormatsOwnClassesReadOurFooter() throws IOException {
    byte[] bytes =
        InMemoryFile.write(
                DataType.list(DataType.decimal(5, 2)),
                "zstd",
                Collections.nCopies(20, List.of(List.of(BigDecimal.ONE, BigDecimal.TEN))))
            .copyOfBytes();
    int length = LittleEndian.getInt(bytes, bytes.length - 8);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - length, length));
    assertThat(footer.num_rows).isEqualTo(20);
    assertThat(footer.schema.get(3).logicalType.getDECIMAL().precision).isEqualTo(5);
    var chunk = footer.row_groups.get(19).columns.get(0).meta_data;
    assertThat(chunk.path_in_schema).containsExactly("c", "list", "element");
    assertThat(chunk.statistics.getMax_value()).isEqualTo(CraftedFile.hex("e8030000"));
  }

  @Test
  void anIntervalThatParquetCannotHoldIsRefused() {
    for (Interval interval : List.of(new Interval(0, -1, 0), new Interval(0, 0, 1500))) {
      assertThatThrownBy(
              () -> InMemoryFile.write(DataType.INTERVAL, "none", List.of(List.of(interval))))
          .hasMessageContainingAll("cast it to VARCHAR", "column 'c'");
    }
  }
}
