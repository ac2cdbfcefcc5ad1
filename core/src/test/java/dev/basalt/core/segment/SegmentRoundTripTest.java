package dev.basalt.core.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SegmentRoundTripTest {
  private static final DataType WIDE = DataType.decimal(38, 3);
  private static final DataType PERSON =
      DataType.struct(
          List.of(
              new DataType.Field("name", DataType.VARCHAR),
              new DataType.Field("debts", DataType.list(WIDE))));

  static Stream<DataType> types() {
    return Stream.of(
        DataType.NULL,
        DataType.BOOLEAN,
        DataType.TINYINT,
        DataType.SMALLINT,
        DataType.INTEGER,
        DataType.BIGINT,
        DataType.decimal(15, 2),
        WIDE,
        DataType.REAL,
        DataType.DOUBLE,
        DataType.VARCHAR,
        DataType.DATE,
        DataType.TIMESTAMP,
        DataType.VARBINARY,
        DataType.TIME,
        DataType.TIMESTAMP_TZ,
        DataType.UUID,
        DataType.map(DataType.VARCHAR, DataType.UUID),
        DataType.INTERVAL,
        DataType.list(DataType.VARCHAR),
        DataType.list(DataType.list(DataType.INTERVAL)),
        PERSON,
        DataType.list(PERSON));
  }

  @ParameterizedTest
  @MethodSource("types")
  void readsAndGathersWhatWasEncoded(DataType type) {
    Random random = new Random(type.toString().hashCode());
    SegmentEncoder encoder = new SegmentEncoder();
    Scratch scratch = new Scratch();
    Vector into = Vector.of(type);
    for (int round = 0; round < 60; round++) {
      int rows = round == 0 ? 9000 : random.nextInt(round % 2 == 0 ? 5 : 400);
      int bits = 1 + random.nextInt(126);
      double nullShare = new double[] {0, 0, 0.02, 0.5, 1}[round % 5];
      List<Object> values = new ArrayList<>();
      for (int row = 0; row < rows; row++) {
        values.add(value(type, bits, nullShare, random));
      }
      Segment segment =
          Segments.open(type, encoder.encode(type, Segments.vector(type, values)), null);

      segment.read(0, rows, into, scratch);
      assertThat(Segments.values(type, into)).isEqualTo(values);
      for (double density : new double[] {0.02, 0.3, 0.95}) {
        int from = random.nextInt(rows + 1);
        int count = random.nextInt(rows - from + 1);
        segment.read(from, count, into, scratch);
        assertThat(Segments.values(type, into)).isEqualTo(values.subList(from, from + count));

        int[] chosen =
            IntStream.range(0, count).filter(i -> random.nextDouble() < density).toArray();
        segment.gather(from, chosen, chosen.length, into, scratch);
        assertThat(Segments.values(type, into))
            .isEqualTo(Arrays.stream(chosen).mapToObj(row -> values.get(from + row)).toList());

        if (segment instanceof PackedSegment packed) {
          int[] present = Arrays.stream(chosen).filter(i -> values.get(from + i) != null).toArray();
          int kept = packed.dropNulls(from, chosen, chosen.length);
          assertThat(Arrays.copyOf(chosen, kept)).isEqualTo(present);
        }
      }
      assertThat(segment.statistics().nullCount()).isEqualTo(Collections.frequency(values, null));
    }
  }

  private static Object value(DataType type, int bits, double nullShare, Random random) {
    if (random.nextDouble() < nullShare) {
      return null;
    }
    long number = random.nextLong() >> Math.max(0, 64 - bits);
    return switch (type.kind()) {
      case NULL -> null;
      case BOOLEAN -> number % 2 == 0;
      case TINYINT -> (long) (byte) number;
      case SMALLINT -> (long) (short) number;
      case INTEGER -> (long) (int) number;
      case BIGINT -> number;
      case DECIMAL -> {
        BigInteger size = new BigInteger(Math.min(bits, 3 * type.precision()), random);
        yield new BigDecimal(random.nextBoolean() ? size : size.negate(), type.scale());
      }
      case REAL -> (double) Float.intBitsToFloat(random.nextInt());
      case DOUBLE -> number % 5 == 0 ? -0.0 : Double.longBitsToDouble(number);
      case VARCHAR ->
          bits % 2 == 0
              ? "é".repeat(random.nextInt(4))
              : "😀".repeat(random.nextInt(bits)) + number;
      case DATE -> LocalDate.ofEpochDay(number % 700_000);
      case TIMESTAMP -> Values.timestamp(number / 256);
      case INTERVAL -> new Interval((int) number, random.nextInt(40), number);
      case VARBINARY -> Binary.of(BigInteger.valueOf(number).toByteArray());
      case TIME -> Values.timestamp(number / 256).toLocalTime();
      case TIMESTAMP_TZ -> Values.timestamp(number / 256).toInstant(ZoneOffset.UTC);
      case UUID -> new java.util.UUID(number ^ Long.MIN_VALUE, number);
      case LIST, MAP ->
          IntStream.range(0, random.nextInt(4))
              .mapToObj(i -> value(type.elementType(), bits, nullShare, random))
              .toList();
      case STRUCT ->
          type.fields().stream().map(f -> value(f.type(), bits, nullShare, random)).toList();
    };
  }

  @Test
  void ignoresWhatLiesUnderANull() {
    LongVector values = new LongVector();
    values.append(7);
    values.append(BigInteger.TWO.pow(100));
    values.append(9);
    values.setNull(1);
    PackedSegment segment =
        (PackedSegment) Segments.open(WIDE, new SegmentEncoder().encode(WIDE, values), null);
    assertThat(segment.integers().minimum()).isEqualTo(7);
    assertThat(segment.integers().maximum()).isEqualTo(9);
    assertThat(segment.integers().get(1)).isBetween(7L, 9L);
  }

  @Test
  void keepsTheExtremesOfALong() {
    List<Long> extremes = List.of(Long.MAX_VALUE, 0L, Long.MIN_VALUE);
    Vector into = new LongVector();
    Segments.of(DataType.BIGINT, extremes).read(0, 3, into, new Scratch());
    assertThat(Segments.values(DataType.BIGINT, into)).isEqualTo(extremes);
  }

  @Test
  void encodesTextThatBorrowsItsBytesOutOfOrder() {
    Vector source = Segments.vector(DataType.VARCHAR, List.of("a", "bb", "ccc", "dddd"));
    Vector borrowed = new BytesVector();
    borrowed.gather(source, new int[] {3, 0, 1, 2}, 4);
    borrowed.setNull(2);
    Vector into = new BytesVector();
    Segments.open(DataType.VARCHAR, new SegmentEncoder().encode(DataType.VARCHAR, borrowed), null)
        .read(0, 4, into, new Scratch());
    assertThat(Segments.values(DataType.VARCHAR, into)).containsExactly("dddd", "a", null, "ccc");
  }

  @Test
  void sharesEqualDictionariesWhateverOrderTheirValuesCameIn() {
    StoredSegment first = Segments.of(DataType.VARCHAR, "b", "a", "b", "a");
    BytesVector dictionary = ((PackedSegment) first).dictionary();
    assertThat(Segments.values(DataType.VARCHAR, dictionary)).containsExactly("a", "b");

    BytesVector into = new BytesVector();
    after(first, "a", "a", "b", null, "b").read(0, 5, into, new Scratch());
    assertThat(into.dictionary()).isSameAs(dictionary);
    assertThat(Segments.values(DataType.VARCHAR, into)).containsExactly("a", "a", "b", null, "b");

    after(first, "a", "c", "a", "c").gather(0, new int[] {1}, 1, into, new Scratch());
    assertThat(into.dictionary()).isNotNull().isNotSameAs(dictionary);
    assertThat(into.getString(0)).isEqualTo("c");
  }

  private static StoredSegment after(StoredSegment previous, String... values) {
    Vector text = Segments.vector(DataType.VARCHAR, Arrays.asList(values));
    return Segments.open(
        DataType.VARCHAR, new SegmentEncoder().encode(DataType.VARCHAR, text), previous);
  }

  @Test
  void spendsNoBytesOnOffsetsOfTextOfOneLength() {
    List<String> keys = IntStream.range(100_000, 200_000).mapToObj(Integer::toString).toList();
    assertThat(Segments.of(DataType.VARCHAR, keys).bytes()).isBetween(600_000L, 606_000L);
  }
}
