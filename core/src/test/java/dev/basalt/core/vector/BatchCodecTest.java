package dev.basalt.core.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BatchCodecTest {
  private static final List<DataType> TYPES =
      List.of(
          DataType.BIGINT,
          DataType.DOUBLE,
          DataType.VARCHAR,
          DataType.INTERVAL,
          DataType.list(DataType.list(DataType.VARCHAR)),
          DataType.struct(
              List.of(
                  new DataType.Field("a", DataType.list(DataType.BIGINT)),
                  new DataType.Field("b", DataType.VARCHAR))));

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void everyKindOfVectorComesBackTheSame() {
    for (int round = 0; round < 200; round++) {
      int size = random.nextInt(40);
      int[] rows = random.ints(size, 0, 30).toArray();
      Vector[] columns = Vector.of(TYPES);
      for (Vector column : columns) {
        Vector source = column.newEmpty();
        for (int row = 0; row < 30; row++) {
          append(source, round % 64, round % 3 == 0);
        }
        // Gathered rows are coded if their source is frozen, and else borrowed.
        if (round % 2 == 0) {
          source.freeze();
        }
        column.gather(source, rows, size);
      }
      Batch batch = new Batch(columns, size, round);
      assertSame(BatchCodec.decode(BatchCodec.encode(batch)), batch);
      assertSame(batch.detached(), batch);
    }
  }

  private static void assertSame(Batch actual, Batch expected) {
    assertThat(actual.size()).isEqualTo(expected.size());
    assertThat(actual.sequence()).isEqualTo(expected.sequence());
    for (int column = 0; column < TYPES.size(); column++) {
      assertThat(actual.column(column)).hasSameClassAs(expected.column(column));
      assertThat(actual.column(column).size()).isEqualTo(expected.size());
      for (int row = 0; row < expected.size(); row++) {
        assertThat(actual.column(column).same(row, expected.column(column), row)).isTrue();
      }
    }
  }

  private void append(Vector vector, int shift, boolean nulls) {
    if (nulls && random.nextInt(4) == 0) {
      vector.appendNull();
    } else if (vector instanceof LongVector longs) {
      long value = random.nextLong() >> shift;
      longs.append(shift == 7 ? random.nextLong() : value >> 63, value);
    } else if (vector instanceof DoubleVector doubles) {
      doubles.append(Double.longBitsToDouble(random.nextLong()));
    } else if (vector instanceof BytesVector text) {
      text.append("é".repeat(random.nextInt(300)));
    } else if (vector instanceof ListVector lists) {
      for (int left = random.nextInt(4); left > 0; left--) {
        append(lists.elements(), shift, nulls);
      }
      lists.finishRow();
    } else if (vector instanceof StructVector structs) {
      for (int field = 0; field < structs.childCount(); field++) {
        append(structs.child(field), 40, nulls && !(vector instanceof IntervalVector));
      }
      structs.finishRows(1);
    }
  }

  @Test
  void aLongValueThatRowsRepeatIsWrittenOnce() {
    BytesVector dictionary = new BytesVector();
    dictionary.append("short");
    dictionary.append("x".repeat(50_000));
    dictionary.freeze();
    BytesVector text = new BytesVector();
    text.reset(2000);
    int[] codes = text.editCodes(dictionary);
    for (int row = 0; row < 2000; row++) {
      codes[row] = row % 2;
    }
    text.setNull(7);
    Batch batch = new Batch(new Vector[] {text}, 2000, 0);
    assertThat(BatchCodec.encode(batch).limit()).isLessThan(60_000);
    Vector decoded = BatchCodec.decode(BatchCodec.encode(batch)).column(0);
    for (int row = 0; row < 2000; row++) {
      assertThat(decoded.same(row, text, row)).as("row %d", row).isTrue();
    }
  }
}
