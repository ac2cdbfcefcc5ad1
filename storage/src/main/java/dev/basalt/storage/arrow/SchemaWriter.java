package dev.basalt.storage.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.storage.file.FieldNames;
import java.util.List;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.IntervalUnit;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.TimeUnit;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/** Writes the Arrow schema of the arrays that {@link RecordEncoder} makes. */
public final class SchemaWriter {
  private final FlatBufferBuilder builder;

  private record Details(byte kind, int offset) {}

  private SchemaWriter(FlatBufferBuilder builder) {
    this.builder = builder;
  }

  /** Adds the schema to the builder, and returns its offset there. */
  public static int write(FlatBufferBuilder builder, List<DataType.Field> columns) {
    int fields = Schema.createFieldsVector(builder, new SchemaWriter(builder).fields(columns));
    return Schema.createSchema(builder, Endianness.Little, fields, 0, 0);
  }

  private int[] fields(List<DataType.Field> fields) {
    return FieldNames.toWrite(fields).stream()
        .mapToInt(field -> field(field.name(), field.type(), true))
        .toArray();
  }

  private int field(String name, DataType type, boolean nullable) {
    int[] children =
        switch (type.kind()) {
          case LIST -> new int[] {field("item", type.elementType(), true)};
          case MAP -> {
            int[] entry = {
              field("key", type.keyType(), false), field("value", type.valueType(), true)
            };
            yield new int[] {field("entries", type.elementType(), false, entry)};
          }
          default -> fields(type.fields());
        };
    return field(name, type, nullable, children);
  }

  private int field(String name, DataType type, boolean nullable, int[] children) {
    int metadata = 0;
    if (type.kind() == TypeKind.UUID) {
      int[] entries = {
        entry(SchemaReader.EXTENSION_NAME, SchemaReader.UUID_EXTENSION),
        entry("ARROW:extension:metadata", "")
      };
      metadata = Field.createCustomMetadataVector(builder, entries);
    }
    Details details = details(type);
    return Field.createField(
        builder,
        builder.createString(name),
        nullable,
        details.kind(),
        details.offset(),
        0,
        Field.createChildrenVector(builder, children),
        metadata);
  }

  private int entry(String key, String value) {
    return KeyValue.createKeyValue(builder, builder.createString(key), builder.createString(value));
  }

  private Details details(DataType type) {
    return switch (type.kind()) {
      case NULL -> plain(Type.Null);
      case BOOLEAN -> plain(Type.Bool);
      case TINYINT -> integer(8);
      case SMALLINT -> integer(16);
      case INTEGER -> integer(32);
      case BIGINT -> integer(64);
      case DECIMAL ->
          new Details(
              Type.Decimal, Decimal.createDecimal(builder, type.precision(), type.scale(), 128));
      case REAL -> floating(Precision.SINGLE);
      case DOUBLE -> floating(Precision.DOUBLE);
      case VARCHAR -> plain(Type.Utf8);
      case VARBINARY -> plain(Type.Binary);
      case DATE -> new Details(Type.Date, Date.createDate(builder, DateUnit.DAY));
      case TIME -> new Details(Type.Time, Time.createTime(builder, TimeUnit.MICROSECOND, 64));
      case TIMESTAMP -> timestamp(0);
      case TIMESTAMP_TZ -> timestamp(builder.createString("UTC"));
      case INTERVAL ->
          new Details(Type.Interval, Interval.createInterval(builder, IntervalUnit.MONTH_DAY_NANO));
      case UUID ->
          new Details(Type.FixedSizeBinary, FixedSizeBinary.createFixedSizeBinary(builder, 16));
      case LIST -> plain(Type.List);
      case MAP -> plain(Type.Map);
      case STRUCT -> plain(Type.Struct_);
    };
  }

  /** A type whose table has no members, or only their defaults. */
  private Details plain(byte kind) {
    builder.startTable(0);
    return new Details(kind, builder.endTable());
  }

  private Details integer(int bits) {
    return new Details(Type.Int, Int.createInt(builder, bits, true));
  }

  private Details floating(short precision) {
    return new Details(Type.FloatingPoint, FloatingPoint.createFloatingPoint(builder, precision));
  }

  private Details timestamp(int zone) {
    return new Details(
        Type.Timestamp, Timestamp.createTimestamp(builder, TimeUnit.MICROSECOND, zone));
  }
}
