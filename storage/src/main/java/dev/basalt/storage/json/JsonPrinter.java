package dev.basalt.storage.json;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FieldNames;
import dev.basalt.storage.file.MeteredBytes;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows as JSON objects. Whatever JSON has no form for is a string that a cast reads back.
 */
final class JsonPrinter {
  private static final byte[] NULL = "null".getBytes(UTF_8);
  private static final byte[] TRUE = "true".getBytes(UTF_8);
  private static final byte[] FALSE = "false".getBytes(UTF_8);
  private static final int MAX_NUMBER_BYTES = 20;

  /** Writes one type's values that are not NULL. */
  private interface Part {
    void print(Vector values, int row);
  }

  private final MeteredBytes out;
  private final TimeFormats formats;

  JsonPrinter(MeteredBytes out, TimeFormats formats) {
    this.out = out;
    this.formats = formats;
  }

  /**
   * Writes rows as lines, or as elements of an array.
   *
   * @param first whether they are the first of their file
   */
  void rows(List<DataType.Field> columns, Batch rows, boolean array, boolean first) {
    Members members = new Members(columns);
    for (int row = 0; row < rows.size(); row++) {
      if (array) {
        ascii(first && row == 0 ? "\n\t" : ",\n\t");
      }
      members.print(rows::column, row);
      if (!array) {
        out.writeByte('\n');
      }
    }
  }

  private final class Members {
    private final byte[][] keys;
    private final Part[] parts;

    Members(List<DataType.Field> fields) {
      this.keys = new byte[fields.size()][];
      this.parts = new Part[fields.size()];
      List<DataType.Field> named = FieldNames.toWrite(fields);
      int start = out.size();
      for (int i = 0; i < keys.length; i++) {

        ascii(i == 0 ? "" : ",");
        string(named.get(i).name());
        out.writeByte(':');
        keys[i] = Arrays.copyOfRange(out.array(), start, out.size());
        out.truncate(start);
        parts[i] = part(fields.get(i).type());
      }
    }

    void print(IntFunction<Vector> fields, int row) {
      out.writeByte('{');
      for (int i = 0; i < keys.length; i++) {
        out.write(keys[i]);
        value(parts[i], fields.apply(i), row);
      }
      out.writeByte('}');
    }
  }

  private void value(Part part, Vector values, int row) {
    if (values.isNull(row)) {
      out.write(NULL);
    } else {
      part.print(values, row);
    }
  }

  private Part part(DataType type) {
    return switch (type.kind()) {
      case NULL -> (values, row) -> out.write(NULL);
      case BOOLEAN ->
          (values, row) -> out.write(((LongVector) values).get(row) != 0 ? TRUE : FALSE);
      case TINYINT, SMALLINT, INTEGER, BIGINT ->
          (values, row) -> integer(((LongVector) values).get(row));
      case DECIMAL -> (values, row) -> decimal((LongVector) values, row, type.scale());
      case REAL, DOUBLE -> (values, row) -> floating(type, ((DoubleVector) values).get(row));
      case VARCHAR -> this::text;
      case DATE -> formatted(type, formats.date());
      case TIMESTAMP, TIMESTAMP_TZ -> formatted(type, formats.timestamp());
      case VARBINARY, TIME, INTERVAL, UUID -> asText(type);
      case LIST -> list(part(type.elementType()));
      case MAP -> map(type);
      case STRUCT -> {
        Members members = new Members(type.fields());
        yield (values, row) -> members.print(((StructVector) values)::child, row);
      }
    };
  }

  private Part asText(DataType type) {
    return (values, row) ->
        string(ValueText.format(type, Values.get(type, values, row), formats.zone()));
  }

  private Part formatted(DataType type, @Nullable TimePattern format) {
    if (format == null) {
      return asText(type);
    }
    long unit = type.kind() == TypeKind.DATE ? Interval.MICROS_PER_DAY : 1;
    ZoneId zone = type.kind() == TypeKind.TIMESTAMP_TZ ? formats.zone() : null;
    return (values, row) -> string(format.print(((LongVector) values).get(row) * unit, zone));
  }

  private Part list(Part element) {
    return (values, row) -> {
      ListVector lists = (ListVector) values;
      out.writeByte('[');
      for (int at = lists.start(row); at < lists.end(row); at++) {
        if (at > lists.start(row)) {
          out.writeByte(',');
        }
        value(element, lists.elements(), at);
      }
      out.writeByte(']');
    };
  }

  private Part map(DataType type) {
    Part key = type.keyType().kind() == TypeKind.VARCHAR ? this::text : asText(type.keyType());
    Part value = part(type.valueType());
    return (values, row) -> {
      ListVector maps = (ListVector) values;
      StructVector entries = (StructVector) maps.elements();
      out.writeByte('{');
      for (int at = maps.start(row); at < maps.end(row); at++) {
        if (at > maps.start(row)) {
          out.writeByte(',');
        }
        key.print(entries.child(0), at);
        out.writeByte(':');
        value(value, entries.child(1), at);
      }
      out.writeByte('}');
    };
  }

  private void integer(long value) {
    int at = out.extend(MAX_NUMBER_BYTES);
    out.truncate(NumberOutput.outputLong(value, out.array(), at));
  }

  private void decimal(LongVector values, int row, int scale) {
    long unscaled = values.get(row);
    if (!values.isNarrow(row)
        || scale > DataType.MAX_LONG_PRECISION
        || unscaled == Long.MIN_VALUE) {
      ascii(Values.decimal(values, row, scale).toPlainString());
      return;
    }
    if (unscaled < 0) {
      out.writeByte('-');
    }
    long one = Digits.powerOfTen(scale);
    integer(Math.abs(unscaled) / one);
    if (scale > 0) {
      // The added one keeps the fraction's leading zeros, and its digit makes room for the point.
      int point = out.size();
      integer(one + Math.abs(unscaled) % one);
      out.array()[point] = '.';
    }
  }

  private void floating(DataType type, double value) {
    if (Double.isFinite(value)) {
      ascii(ValueText.format(type, value));
    } else {
      string(Double.toString(value));
    }
  }

  private void ascii(String text) {
    out.write(text.getBytes(US_ASCII));
  }

  private void text(Vector values, int row) {
    BytesVector texts = (BytesVector) values;
    string(texts.data(), texts.start(row), texts.end(row));
  }

  private void string(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    string(bytes, 0, bytes.length);
  }

  private void string(byte[] data, int start, int end) {
    out.writeByte('"');
    int written = start;
    for (int at = start; at < end; at++) {
      byte next = data[at];
      if (next == '"' || next == '\\' || (next >= 0 && next < ' ')) {
        out.write(data, written, at);
        written = at + 1;
        int simple = "\"\\\b\f\n\r\t".indexOf(next);
        out.writeByte('\\');
        if (simple >= 0) {
          out.writeByte("\"\\bfnrt".charAt(simple));
        } else {
          ascii("u00" + HexFormat.of().toHexDigits(next));
        }
      }
    }
    out.write(data, written, end);
    out.writeByte('"');
  }
}
