package dev.basalt.core.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares vectors with plain lists, under random sequences of everything that reuses them. */
class VectorTest {
  private static final DataType WIDE = DataType.decimal(38, 0);
  private static final DataType TEXTS = DataType.list(DataType.VARCHAR);
  private static final DataType RECORD =
      DataType.struct(List.of(new DataType.Field("n", WIDE), new DataType.Field("texts", TEXTS)));
  private static final List<DataType> TYPES =
      List.of(WIDE, DataType.DOUBLE, DataType.VARCHAR, TEXTS, RECORD, DataType.list(RECORD));

  private final Random random = new Random(1);

  private record Modelled(Vector vector, List<Object> values) {}

  private Object value(DataType type) {
    int choice = random.nextInt(8);
    if (choice == 0) {
      return null;
    }
    return switch (type.kind()) {
      case DECIMAL -> new BigDecimal(BigInteger.valueOf(choice - 4L).shiftLeft(choice % 3 * 32));
      case DOUBLE -> choice == 1 ? Double.NaN : choice - 4.5;
      case VARCHAR -> "é\0x".repeat(choice - 1);
      case LIST -> values(type.elementType(), choice % 3);
      default -> type.fields().stream().map(field -> value(field.type())).toList();
    };
  }

  private List<Object> values(DataType type, int count) {
    return IntStream.range(0, count).mapToObj(i -> value(type)).toList();
  }

  private static List<Object> read(DataType type, Vector vector) {
    return IntStream.range(0, vector.size()).mapToObj(i -> Values.get(type, vector, i)).toList();
  }

  /** A vector that owns its values, or borrows them, perhaps as codes into a frozen one. */
  private Modelled source(DataType type) {
    Vector vector = Vector.of(type);
    List<Object> values = values(type, 1 + random.nextInt(12));
    values.forEach(value -> Values.append(type, value, vector));
    if (random.nextBoolean()) {
      vector.freeze();
    }
    if (random.nextBoolean()) {
      return new Modelled(vector, values);
    }
    int[] rows = random.ints(1 + random.nextInt(12), 0, values.size()).toArray();
    Vector gathered = vector.newEmpty();
    gathered.gather(vector, rows, rows.length);
    return new Modelled(gathered, picked(values, rows));
  }

  private static List<Object> picked(List<Object> values, int[] rows) {
    return Arrays.stream(rows).mapToObj(row -> row < 0 ? null : values.get(row)).toList();
  }

  private void change(DataType type, Vector vector, List<Object> expected, Modelled source) {
    int size = source.values().size();
    int operation = random.nextInt(6);
    int[] rows = random.ints(random.nextInt(9), operation == 0 ? -1 : 0, size).toArray();
    if (operation < 2) {
      expected.clear();
    }
    List<Object> added = picked(source.values(), rows);
    switch (operation) {
      case 0 -> vector.gatherOrNull(source.vector(), rows, rows.length);
      case 1 -> vector.gather(source.vector(), rows, rows.length);
      case 2 -> vector.appendRows(source.vector(), rows, 0, rows.length);
      case 3 -> {
        int from = random.nextInt(size);
        added = source.values().subList(from, from + random.nextInt(size - from + 1));
        vector.appendRange(source.vector(), from, added.size());
      }
      case 4 -> {
        added = Collections.singletonList(null);
        vector.appendNull();
      }
      default -> {
        vector.clear();
        expected.clear();
        added = values(type, rows.length);
        added.forEach(value -> Values.append(type, value, vector));
      }
    }
    expected.addAll(added);
  }

  @Test
  void aReusedVectorHoldsExactlyWhatWasPutInIt() {
    for (DataType type : TYPES) {
      List<Modelled> sources = Stream.generate(() -> source(type)).limit(8).toList();
      Vector vector = Vector.of(type);
      List<Object> expected = new ArrayList<>();
      for (int step = 0; step < 1000; step++) {
        change(type, vector, expected, sources.get(random.nextInt(sources.size())));
        assertThat(read(type, vector)).as("%s, step %d", type, step).isEqualTo(expected);
      }
      sources.forEach(source -> assertThat(read(type, source.vector())).isEqualTo(source.values()));
    }
  }

  @Test
  void aCopyOutlivesItsSource() {
    for (DataType type : TYPES) {
      Vector owner = Vector.of(type);
      List<Object> values = values(type, 20);
      values.forEach(value -> Values.append(type, value, owner));
      int[] rows = random.ints(30, 0, 20).toArray();
      Vector borrower = owner.newEmpty();
      borrower.gather(owner, rows, rows.length);
      Batch copy = new Batch(new Vector[] {borrower}, rows.length, 0).copy();
      owner.clear();
      values(type, 20).forEach(value -> Values.append(type, value, owner));
      assertThat(read(type, copy.column(0))).isEqualTo(picked(values, rows));
    }
  }

  @Test
  void equalValuesCompareAndHashAlikeHoweverTheyAreHeld() {
    for (DataType type : TYPES) {
      for (int round = 0; round < 30; round++) {
        assertAgree(source(type), source(type));
      }
    }
  }

  private static void assertAgree(Modelled left, Modelled right) {
    long[] leftHashes = hashes(left.vector());
    long[] rightHashes = hashes(right.vector());
    for (int i = 0; i < leftHashes.length; i++) {
      for (int j = 0; j < rightHashes.length; j++) {
        boolean equal = Objects.equals(left.values().get(i), right.values().get(j));
        int order = Integer.signum(left.vector().compare(i, right.vector(), j));
        assertThat(left.vector().same(i, right.vector(), j)).isEqualTo(equal);
        assertThat(order == 0).isEqualTo(equal);
        assertThat(Integer.signum(right.vector().compare(j, left.vector(), i))).isEqualTo(-order);
        if (equal) {
          assertThat(leftHashes[i]).isEqualTo(rightHashes[j]);
        }
      }
    }
  }

  private static long[] hashes(Vector vector) {
    long[] hashes = new long[vector.size()];
    Hashing.rows(new Vector[] {vector}, hashes.length, hashes);
    return hashes;
  }

  @Test
  void neitherRepeatingALargeValueNorCopyingNullsCopiesIt() {
    List<Object> texts = Collections.nCopies(1000, "0123456789");
    Map<DataType, Object> large =
        Map.of(
            DataType.VARCHAR,
            "x".repeat(10_000),
            TEXTS,
            texts,
            RECORD,
            List.of(BigDecimal.ONE, texts));
    large.forEach(
        (type, value) -> {
          Vector source = Vector.of(type);
          Values.append(type, value, source);
          int[] rows = new int[1000];
          Vector repeated = source.newEmpty();
          repeated.gather(source, rows, rows.length);
          assertThat(repeated.bytes()).isLessThan(100_000);
          Arrays.fill(rows, -1);
          repeated.gatherOrNull(source, rows, rows.length);
          assertThat(new Batch(new Vector[] {repeated}, rows.length, 0).copy().bytes())
              .isLessThan(100_000);
        });
  }

  @Test
  void truncatingLeavesNoNullFlagBehind() {
    LongVector vector = new LongVector();
    vector.reset(4);
    vector.setNull(3);
    vector.truncate(2);
    vector.reset(4);
    vector.setNull(0);
    assertThat(vector.isNull(3)).isFalse();
  }
}
