package dev.basalt.storage.arrow;

import static java.util.Objects.requireNonNullElse;

import com.google.flatbuffers.Table;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.ColumnNames;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/** Turns one schema's metadata into fields, choosing the SQL type of each. */
final class SchemaReader {
  static final String EXTENSION_NAME = "ARROW:extension:name";
  static final String UUID_EXTENSION = "arrow.uuid";

  private static final int MAX_DEPTH = 64;
  private static final int MAX_FIELDS = 100_000;
  private static final int MAX_TEXT = 64 << 20;
  private static final int MAX_DECIMAL_DIGITS = 76;

  // Tables and strings can be shared, so a small schema can describe a huge one.
  private int fieldCount;
  private long textLength;

  List<ArrowField> fields(Schema schema) {
    List<ArrowField> fields = new ArrayList<>();
    for (int i = 0; i < schema.fieldsLength(); i++) {
      fields.add(field(schema.fields(i), 1));
    }
    return fields;
  }

  static List<DataType.Field> typed(List<ArrowField> fields) {
    return fields.stream().map(field -> new DataType.Field(field.name(), field.type())).toList();
  }

  private ArrowField field(Field field, int depth) {
    if (depth > MAX_DEPTH || ++fieldCount > MAX_FIELDS) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "The Arrow schema has more than %d levels or %d fields; write it with fewer"
              .formatted(MAX_DEPTH, MAX_FIELDS));
    }
    List<ArrowField> children = new ArrayList<>();
    for (int i = 0; i < field.childrenLength(); i++) {
      children.add(field(field.children(i), depth + 1));
    }
    ArrowField values = new Typer(field, text(field.name()), extension(field), children).field();
    DictionaryEncoding encoding = field.dictionary();
    if (encoding == null) {
      return values;
    }
    Int declared = encoding.indexType();
    Typer typer = new Typer(field, values.name(), "", List.of());
    ArrowField indexes =
        declared == null
            ? typer.integer(32, true)
            : typer.integer(declared.bitWidth(), declared.isSigned());
    return new ArrowField(
        values.name(),
        values.type(),
        Layout.DICTIONARY,
        0,
        0,
        List.of(indexes, values),
        encoding.id(),
        values.unsupported());
  }

  private String extension(Field field) {
    for (int i = 0; i < field.customMetadataLength(); i++) {
      KeyValue entry = field.customMetadata(i);
      if (text(entry.key()).equals(EXTENSION_NAME)) {
        return text(entry.value());
      }
    }
    return "";
  }

  private String text(@Nullable String text) {
    String present = requireNonNullElse(text, "");
    textLength += present.length() + Long.BYTES;
    if (textLength > MAX_TEXT) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "The Arrow schema has more than %d MiB of names; write it with shorter ones"
              .formatted(MAX_TEXT >> 20));
    }
    return present;
  }

  /** Describes a field's values. An extension that is not known is read as its storage. */
  private record Typer(Field source, String name, String extension, List<ArrowField> children) {
    ArrowField field() {
      return switch (source.typeType()) {
        case Type.Null -> leaf(DataType.NULL, Layout.NULL, 0, 0);
        case Type.Bool -> leaf(DataType.BOOLEAN, Layout.BITS, 0, 0);
        case Type.Int -> integer(details(new Int()).bitWidth(), details(new Int()).isSigned());
        case Type.FloatingPoint -> floating(details(new FloatingPoint()).precision());
        case Type.Decimal -> decimal(details(new Decimal()));
        case Type.Date -> date(details(new Date()).unit());
        case Type.Time -> time(details(new Time()));
        case Type.Timestamp -> timestamp(details(new Timestamp()));
        case Type.Duration -> seconds(DataType.INTERVAL, 8, details(new Duration()).unit());
        case Type.Interval -> interval(details(new Interval()).unit());
        case Type.Utf8 -> leaf(DataType.VARCHAR, Layout.BYTES, 4, 0);
        case Type.LargeUtf8 -> leaf(DataType.VARCHAR, Layout.BYTES, 8, 0);
        case Type.Utf8View -> leaf(DataType.VARCHAR, Layout.VIEWS, 16, 0);
        case Type.Binary -> leaf(DataType.VARBINARY, Layout.BYTES, 4, 0);
        case Type.LargeBinary -> leaf(DataType.VARBINARY, Layout.BYTES, 8, 0);
        case Type.BinaryView -> leaf(DataType.VARBINARY, Layout.VIEWS, 16, 0);
        case Type.FixedSizeBinary -> fixedBytes(details(new FixedSizeBinary()).byteWidth());
        case Type.List -> list(Layout.LIST, 4);
        case Type.LargeList -> list(Layout.LIST, 8);
        case Type.ListView -> list(Layout.LIST_VIEW, 4);
        case Type.LargeListView -> list(Layout.LIST_VIEW, 8);
        case Type.FixedSizeList -> list(Layout.FIXED_LIST, details(new FixedSizeList()).listSize());
        case Type.Map -> map();
        case Type.Struct_ ->
            children.isEmpty()
                ? unsupported(Layout.STRUCT, "a struct with no fields")
                : parent(DataType.struct(ColumnNames.distinct(typed(children))), Layout.STRUCT, 0);
        case Type.RunEndEncoded -> runEnds();
        case Type.Union ->
            unsupported(
                details(new Union()).mode() == UnionMode.Dense
                    ? Layout.DENSE_UNION
                    : Layout.SPARSE_UNION,
                "a union");
        default ->
            throw ErrorCode.BAD_FILE_FORMAT.exception(
                "Field %s has type number %d, which Arrow format 1.5 does not have; the data is damaged, or must be written with another type"
                    .formatted(ValueText.quote(name), source.typeType()));
      };
    }

    private <T extends Table> T details(T table) {
      require(source.type(table) != null);
      return table;
    }

    private void require(boolean sound) {
      if (!sound) {
        throw Damage.of("the type of field " + ValueText.quote(name) + " makes no sense");
      }
    }

    private ArrowField leaf(DataType type, Layout layout, int width, int scale) {
      require(children.isEmpty() && width >= 0);
      return new ArrowField(name, type, layout, width, scale, children, 0, null);
    }

    private ArrowField parent(DataType type, Layout layout, int width) {
      for (ArrowField child : children) {
        if (child.unsupported() != null) {
          return unsupported(layout, child.unsupported());
        }
      }
      return new ArrowField(name, type, layout, width, 0, children, 0, null);
    }

    private ArrowField unsupported(Layout layout, String what) {
      return new ArrowField(name, DataType.VARBINARY, layout, 0, 0, children, 0, what);
    }

    ArrowField integer(int bits, boolean signed) {
      require(bits == 8 || bits == 16 || bits == 32 || bits == 64);
      if (bits == 8 && extension.equals("arrow.bool8")) {
        return leaf(DataType.BOOLEAN, Layout.SIGNED, 1, 0);
      }
      DataType type =
          switch (signed ? bits : 2 * bits) {
            case 8 -> DataType.TINYINT;
            case 16 -> DataType.SMALLINT;
            case 32 -> DataType.INTEGER;
            case 64 -> DataType.BIGINT;
            default -> DataType.decimal(20, 0);
          };
      return leaf(type, signed ? Layout.SIGNED : Layout.UNSIGNED, bits / 8, 0);
    }

    private ArrowField floating(int precision) {
      require(precision >= 0 && precision <= 2);
      DataType type = precision == 2 ? DataType.DOUBLE : DataType.REAL;
      return leaf(type, Layout.FLOATING, 2 << precision, 0);
    }

    private ArrowField decimal(Decimal decimal) {
      int bits = decimal.bitWidth();
      int precision = decimal.precision();
      int scale = decimal.scale();
      require(bits == 32 || bits == 64 || bits == 128 || bits == 256);
      require(precision >= 1 && precision <= MAX_DECIMAL_DIGITS);
      require(scale >= -MAX_DECIMAL_DIGITS && scale <= MAX_DECIMAL_DIGITS);
      int digits = scale < 0 ? precision - scale : Math.max(precision, scale);
      DataType type =
          digits > DataType.MAX_PRECISION
              ? DataType.VARCHAR
              : DataType.decimal(digits, Math.max(scale, 0));
      return leaf(type, Layout.DECIMAL, bits / 8, scale);
    }

    private ArrowField date(int unit) {
      require(unit == DateUnit.DAY || unit == DateUnit.MILLISECOND);
      return leaf(DataType.DATE, Layout.DATE, unit == DateUnit.DAY ? 4 : 8, 0);
    }

    private ArrowField time(Time time) {
      require(time.bitWidth() == (time.unit() < 2 ? 32 : 64));
      return seconds(DataType.TIME, time.bitWidth() / 8, time.unit());
    }

    private ArrowField timestamp(Timestamp timestamp) {
      ByteBuffer zone = timestamp.timezoneAsByteBuffer();
      boolean zoned = zone != null && zone.hasRemaining();
      return seconds(zoned ? DataType.TIMESTAMP_TZ : DataType.TIMESTAMP, 8, timestamp.unit());
    }

    private ArrowField seconds(DataType type, int width, int unit) {
      require(unit >= 0 && unit <= 3);
      return leaf(type, Layout.SECONDS, width, 3 * unit);
    }

    private ArrowField interval(int unit) {
      require(unit >= 0 && unit <= 2);
      return leaf(DataType.INTERVAL, Layout.INTERVAL, 4 << unit, 0);
    }

    private ArrowField fixedBytes(int width) {
      return width == 16 && extension.equals(UUID_EXTENSION)
          ? leaf(DataType.UUID, Layout.UUID, width, 0)
          : leaf(DataType.VARBINARY, Layout.FIXED_BYTES, width, 0);
    }

    private ArrowField list(Layout layout, int width) {
      require(children.size() == 1 && width >= 0);
      return parent(DataType.list(children.get(0).type()), layout, width);
    }

    private ArrowField map() {
      require(children.size() == 1);
      ArrowField entry = children.get(0);
      require(entry.layout() == Layout.STRUCT && entry.children().size() == 2);
      return parent(DataType.map(entry.child(0).type(), entry.child(1).type()), Layout.LIST, 4);
    }

    private ArrowField runEnds() {
      require(children.size() == 2 && children.get(0).layout() == Layout.SIGNED);
      return parent(children.get(1).type(), Layout.RUN_ENDS, 0);
    }
  }
}
