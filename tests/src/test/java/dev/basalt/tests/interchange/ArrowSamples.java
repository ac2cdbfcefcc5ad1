package dev.basalt.tests.interchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.DurationVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FixedSizeBinaryVector;
import org.apache.arrow.vector.Float2Vector;
import org.apache.arrow.vector.IntervalDayVector;
import org.apache.arrow.vector.IntervalMonthDayNanoVector;
import org.apache.arrow.vector.IntervalYearVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.complex.ListViewVector;
import org.apache.arrow.vector.complex.RunEndEncodedVector;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * Three rows, built by Arrow Java, of the types that neither Basalt writes nor the reference files
 * have.
 */
final class ArrowSamples {
  static final String COLUMNS =
      "half REAL, wide DECIMAL(30,2), wider VARCHAR, hundreds DECIMAL(7,0), span INTERVAL,"
          + " months INTERVAL, days INTERVAL, nanos INTERVAL, id UUID, flag BOOLEAN, views VARCHAR,"
          + " large INTEGER[], shared INTEGER[], runs VARCHAR";

  static final List<String> ROWS =
      List.of(
          "1.5|-1234567890123456789012.34|123456789012345678901234567890123456789.5|1200"
              + "|-00:00:00.000002|1 year 1 month|2 days 00:00:00.003|1 month 2 days 00:00:00.000003"
              + "|00010203-0405-0607-0809-0a0b0c0d0e0f|true|short|[7, 8]|[2, 3]|a",
          "null|null|null|null|null|null|null|null|null|null|null|null|null|a",
          "-inf|0.00|0.0|-100|00:00:01|-1 month|00:00:00|-00:00:00.000001"
              + "|00010203-0405-0607-0809-0a0b0c0d0e0f|false|longer than twelve bytes|[]|[1, 2, 3]|b");

  static final ArrowType INT = new ArrowType.Int(32, true);

  private ArrowSamples() {}

  static Field field(String name, ArrowType type, Field... children) {
    return new Field(name, FieldType.nullable(type), List.of(children));
  }

  private static Field extension(String name, ArrowType type, String extension) {
    Map<String, String> metadata = Map.of("ARROW:extension:name", extension);
    return new Field(name, new FieldType(true, type, null, metadata), List.of());
  }

  static void setText(FieldVector vector, String... values) {
    for (int row = 0; row < values.length; row++) {
      if (values[row] != null) {
        ((VariableWidthFieldVector) vector).setSafe(row, values[row].getBytes(UTF_8));
      }
    }
    vector.setValueCount(values.length);
  }

  static void setIntegers(FieldVector vector, Integer... values) {
    for (int row = 0; row < values.length; row++) {
      if (values[row] != null) {
        ((BaseIntVector) vector).setWithPossibleTruncate(row, values[row]);
      }
    }
    vector.setValueCount(values.length);
  }

  static VectorSchemaRoot unusualTypes(BufferAllocator allocator) {
    List<Field> fields =
        List.of(
            field("half", new ArrowType.FloatingPoint(FloatingPointPrecision.HALF)),
            field("wide", new ArrowType.Decimal(30, 2, 256)),
            field("wider", new ArrowType.Decimal(50, 1, 256)),
            field("hundreds", new ArrowType.Decimal(5, -2, 128)),
            field("span", new ArrowType.Duration(TimeUnit.NANOSECOND)),
            field("months", new ArrowType.Interval(IntervalUnit.YEAR_MONTH)),
            field("days", new ArrowType.Interval(IntervalUnit.DAY_TIME)),
            field("nanos", new ArrowType.Interval(IntervalUnit.MONTH_DAY_NANO)),
            extension("id", new ArrowType.FixedSizeBinary(16), "arrow.uuid"),
            extension("flag", new ArrowType.Int(8, true), "arrow.bool8"),
            field("views", new ArrowType.Utf8View()),
            field("large", new ArrowType.LargeList(), field("item", INT)),
            field("shared", new ArrowType.ListView(), field("item", INT)),
            field(
                "runs",
                new ArrowType.RunEndEncoded(),
                new Field("run_ends", FieldType.notNullable(INT), List.of()),
                field("values", new ArrowType.Utf8())));
    VectorSchemaRoot root = VectorSchemaRoot.create(new Schema(fields), allocator);
    root.allocateNew();
    for (int row : new int[] {0, 2}) {
      boolean first = row == 0;
      ((Float2Vector) root.getVector("half")).set(row, (short) (first ? 0x3e00 : 0xfc00));
      ((Decimal256Vector) root.getVector("wide"))
          .set(row, new BigDecimal(first ? "-1234567890123456789012.34" : "0.00"));
      ((Decimal256Vector) root.getVector("wider"))
          .set(row, new BigDecimal(first ? "123456789012345678901234567890123456789.5" : "0.0"));
      ((DecimalVector) root.getVector("hundreds")).set(row, first ? 12L : -1L);
      ((DurationVector) root.getVector("span")).set(row, first ? -1_001L : 1_000_000_000L);
      ((IntervalYearVector) root.getVector("months")).set(row, first ? 13 : -1);
      ((IntervalDayVector) root.getVector("days")).set(row, first ? 2 : 0, first ? 3 : 0);
      ((IntervalMonthDayNanoVector) root.getVector("nanos"))
          .set(row, first ? 1 : 0, first ? 2 : 0, first ? 3_999 : -1);
      ((FixedSizeBinaryVector) root.getVector("id"))
          .set(row, HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f"));
    }
    setIntegers(root.getVector("flag"), 2, null, 0);
    setText(root.getVector("views"), "short", null, "longer than twelve bytes");
    LargeListVector large = (LargeListVector) root.getVector("large");
    large.startNewValue(0);
    large.endValue(0, 2);
    large.startNewValue(2);
    large.endValue(2, 0);
    setIntegers(large.getDataVector(), 7, 8);
    ListViewVector shared = (ListViewVector) root.getVector("shared");
    setIntegers(shared.getDataVector(), 1, 2, 3);
    for (int row : new int[] {0, 2}) {
      shared.setValidity(row, 1);
      shared.setOffset(row, row == 0 ? 1 : 0);
      shared.setSize(row, row == 0 ? 2 : 3);
    }

    RunEndEncodedVector runs = (RunEndEncodedVector) root.getVector("runs");
    setIntegers(runs.getRunEndsVector(), 2, 3);
    setText(runs.getValuesVector(), "a", "b");
    root.setRowCount(3);
    return root;
  }
}
