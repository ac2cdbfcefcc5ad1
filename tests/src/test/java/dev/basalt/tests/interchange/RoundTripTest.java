package dev.basalt.tests.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.api.Appender;
import dev.basalt.api.BasaltConnection;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tables of random types and values come back from files and from Arrow's memory as they were. */
@Timeout(600)
class RoundTripTest extends InterchangeTestBase {
  private static final List<DataType> SCALARS =
      List.of(
          DataType.BOOLEAN,
          DataType.TINYINT,
          DataType.SMALLINT,
          DataType.INTEGER,
          DataType.BIGINT,
          DataType.decimal(4, 4),
          DataType.decimal(18, 3),
          DataType.decimal(38, 20),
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
  private static final int[] CHARACTERS = "a Z0\"\\/\n\t\1\177{[,:é€😀".codePoints().toArray();

  private Random random;

  @Test
  void randomTablesSurvive() throws Exception {
    BasaltConnection basalt = connection.unwrap(BasaltConnection.class);
    for (int seed = 0; seed < 8 * SCALE; seed++) {
      random = new Random(seed * 7919L);
      List<DataType.Field> columns = fields(6, 2);
      List<List<Object>> rows = load(basalt, columns, seed % 8 == 0 ? 2_500 : random.nextInt(40));
      assertThat(values("FROM t")).as("appended, seed %d", seed).isEqualTo(rows);

      String arrow = file(pick("t.arrow", "t.arrows"));
      statement.execute(
          "COPY t TO %s (COMPRESSION %s, ROW_GROUP_SIZE %s)"
              .formatted(arrow, pick("none", "lz4", "zstd"), pick("13", "5000")));
      assertThat(columns(arrow)).isEqualTo(columns("t"));
      assertThat(values("FROM " + arrow)).as("Arrow, seed %d", seed).isEqualTo(rows);

      try (BufferAllocator allocator = new RootAllocator();
          ArrowReader reader = basalt.queryArrow("FROM t", allocator)) {
        basalt.register("copied", reader);
      }
      assertThat(values("FROM copied")).as("in memory, seed %d", seed).isEqualTo(rows);

      String json = file(pick("t.json", "t.json.gz", "t.json.zst"));
      statement.execute("COPY t TO %s (ARRAY %s)".formatted(json, random.nextBoolean()));
      statement.execute("DELETE FROM t");
      statement.execute("COPY t FROM " + json);
      assertThat(values("FROM t")).as("JSON, seed %d", seed).isEqualTo(rows);
      assertThat(rows("SELECT count(*) FROM " + json)).containsExactly("" + rows.size());
    }
  }

  private List<List<Object>> load(BasaltConnection basalt, List<DataType.Field> columns, int count)
      throws SQLException {
    statement.execute(
        "CREATE OR REPLACE TABLE t " + DataType.struct(columns).toString().substring(6));
    List<List<Object>> rows = new ArrayList<>();
    try (Appender appender = basalt.appender("t")) {
      while (rows.size() < count) {
        List<Object> row = new ArrayList<>();
        for (DataType.Field column : columns) {
          Object value = nullable(column.type());
          row.add(value);
          appender.append(value == null ? null : ValueText.format(column.type(), value));
        }
        appender.endRow();
        rows.add(row);
      }
    }
    return rows;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private List<DataType.Field> fields(int count, int depth) {
    return IntStream.range(0, count)
        .mapToObj(i -> new DataType.Field("c" + i, type(depth)))
        .toList();
  }

  private DataType type(int depth) {
    return switch (depth == 0 ? 3 : random.nextInt(7)) {
      case 0 -> DataType.list(type(depth - 1));
      case 1 -> DataType.struct(fields(1 + random.nextInt(3), depth - 1));
      case 2 ->
          DataType.map(random.nextBoolean() ? DataType.VARCHAR : DataType.BIGINT, type(depth - 1));
      default -> SCALARS.get(random.nextInt(SCALARS.size()));
    };
  }

  private Object nullable(DataType type) {
    return random.nextInt(5) == 0 ? null : value(type);
  }

  private Object value(DataType type) {
    return switch (type.kind()) {
      case NULL -> null;
      case BOOLEAN -> random.nextBoolean();
      case TINYINT -> (long) (byte) random.nextInt();
      case SMALLINT -> (long) (short) random.nextInt();
      case INTEGER -> (long) random.nextInt();
      case BIGINT -> random.nextLong() >> random.nextInt(64);
      case DECIMAL -> {
        BigInteger digits =
            new BigInteger(random.nextInt(128), random).mod(BigInteger.TEN.pow(type.precision()));
        yield new BigDecimal(random.nextBoolean() ? digits : digits.negate(), type.scale());
      }
      case REAL -> (double) Float.intBitsToFloat(random.nextInt());
      case DOUBLE -> Double.longBitsToDouble(random.nextLong());
      case VARCHAR -> {
        int[] text =
            random.ints(random.nextInt(20), 0, CHARACTERS.length).map(i -> CHARACTERS[i]).toArray();
        yield new String(text, 0, text.length);
      }
      case VARBINARY -> Binary.of(new BigInteger(random.nextInt(90), random).toByteArray());
      case DATE -> LocalDate.ofEpochDay(random.nextLong(Gregorian.MIN_DAY, Gregorian.MAX_DAY));
      case TIME -> LocalTime.ofNanoOfDay(1000 * random.nextLong(Interval.MICROS_PER_DAY));
      case TIMESTAMP ->
          Values.timestamp(
              random.nextLong(Gregorian.MIN_MICROS, Gregorian.MAX_MICROS) >> random.nextInt(16));
      case TIMESTAMP_TZ -> ((LocalDateTime) value(DataType.TIMESTAMP)).toInstant(ZoneOffset.UTC);
      case INTERVAL ->
          new Interval(random.nextInt() >> 8, random.nextInt() >> 8, random.nextLong() >> 11);
      case UUID -> new UUID(random.nextLong(), random.nextLong());
      case LIST ->
          Stream.generate(() -> nullable(type.elementType())).limit(random.nextInt(4)).toList();
      case MAP ->
          Stream.generate(() -> value(type.keyType()))
              .limit(random.nextInt(4))
              .distinct()
              .map(key -> Arrays.asList(key, nullable(type.valueType())))
              .toList();
      case STRUCT -> type.fields().stream().map(field -> nullable(field.type())).toList();
    };
  }
}
