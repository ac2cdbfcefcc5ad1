package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes rows as records that read back the same, with or without detection. For one chunk. */
final class CsvPrinter {
  /** Delimiters that a reader might detect where no header shows it the right one. */
  private static final String USUAL_DELIMITERS = ",;|\t";

  /** What spreadsheets take for the start of a formula, also in full width. */
  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  /** Names that would pass for values, or for Excel's line that names the separator. */
  private static final Pattern MISLEADING_NAME =
      Pattern.compile("(?is)[^\\p{L}_].*|true|false|sep=.*");

  private final WriteOptions options;
  private final Dialect dialect;
  private final byte[] delimiter;
  private final byte[] nullText;
  private final byte[] newLine;
  private final boolean[] special = new boolean[256];
  private final LongConsumer memory;
  private byte[] out = {};
  private int size;

  /** The memory is told the size of the buffer before that grows. */
  CsvPrinter(WriteOptions options, LongConsumer memory) {
    this.options = options;
    this.memory = memory;
    this.dialect = options.dialect;
    this.delimiter = dialect.delimiterBytes();
    this.nullText = options.nullText.getBytes(UTF_8);
    this.newLine = options.newLine.getBytes(UTF_8);
    IntStream.of('\r', '\n', dialect.quote(), dialect.escape())
        .filter(mark -> mark != Dialect.NONE)
        .forEach(mark -> special[mark] = true);
    special[delimiter[0] & 0xFF] = true;
    if (!options.header || options.columns.size() == 1) {
      USUAL_DELIMITERS.chars().forEach(mark -> special[mark] = true);
    }
  }

  /** What comes before the rows. */
  static byte[] head(WriteOptions options) {
    CsvPrinter printer = new CsvPrinter(options, bytes -> {});
    USUAL_DELIMITERS.chars().forEach(mark -> printer.special[mark] = true);
    if (options.byteOrderMark) {
      printer.put("\uFEFF".getBytes(UTF_8));
    }
    for (int column = 0; options.header && column < options.columns.size(); column++) {
      String name = options.columns.get(column).name();
      byte[] bytes = name.getBytes(UTF_8);
      printer.field(
          bytes,
          0,
          bytes.length,
          MISLEADING_NAME.matcher(name).matches(),
          options.escapeFormulas,
          column);
      printer.put(column < options.columns.size() - 1 ? printer.delimiter : printer.newLine);
    }
    return Arrays.copyOf(printer.out, printer.size);
  }

  ByteBuffer print(Batch rows) {
    Vector[] vectors = rows.columns();
    DataType[] types = options.columns.stream().map(DataType.Field::type).toArray(DataType[]::new);
    ValuePrinter value = new ValuePrinter(options);
    int typedColumn = typedColumn(types, rows);
    for (int row = 0; row < rows.size(); row++) {
      boolean bare =
          nullText.length == 0 && dialect.quote() != Dialect.NONE && isAllNull(vectors, row);
      for (int column = 0; column < types.length; column++) {
        if (!vectors[column].isNull(row)) {
          value.print(types[column], vectors[column], row);
          boolean guard = options.escapeFormulas && !types[column].isNumeric();
          field(value.data, value.start, value.end, options.forceQuote[column], guard, column);
        } else if (bare && column == Math.max(0, typedColumn)) {
          markNullRow(typedColumn < 0);
        } else {
          put(nullText);
        }
        put(column < types.length - 1 ? delimiter : newLine);
      }
    }
    return ByteBuffer.wrap(out, 0, size);
  }

  private static boolean isAllNull(Vector[] vectors, int row) {
    for (Vector vector : vectors) {
      if (!vector.isNull(row)) {
        return false;
      }
    }
    return true;
  }

  /** A column whose values show any reader that it is not text, or -1. */
  private int typedColumn(DataType[] types, Batch rows) {
    for (int column = 0; column < types.length; column++) {
      Vector vector = rows.column(column);
      boolean evident = types[column].isInteger() || types[column].kind() == TypeKind.BOOLEAN;
      if (evident && IntStream.range(0, rows.size()).anyMatch(row -> !vector.isNull(row))) {
        return column;
      }
    }
    return -1;
  }

  /**
   * Bare delimiters would be dropped as an empty row, so one NULL is written as two quotes. Where
   * those could be the empty string, a space after them tells the two apart.
   */
  private void markNullRow(boolean mayBeText) {
    reserve(3);
    out[size++] = (byte) dialect.quote();
    out[size++] = (byte) dialect.quote();
    if (mayBeText) {
      out[size++] = (byte) (delimiter[0] == ' ' ? '\t' : ' ');
    }
  }

  private void field(byte[] data, int start, int end, boolean force, boolean guard, int column) {
    boolean formula = guard && looksLikeFormula(data, start, end);
    if (dialect.quote() == Dialect.NONE) {
      requireNoQuoting(data, start, end, column);
    } else if (force || formula || needsQuotes(data, start, end)) {
      quoted(data, start, end, formula);
      return;
    }
    reserve(end - start + 1L);
    if (formula) {
      out[size++] = '\'';
    }
    System.arraycopy(data, start, out, size, end - start);
    size += end - start;
  }

  private boolean needsQuotes(byte[] data, int start, int end) {
    if (start == end) {
      return true;
    }
    boolean found = false;
    for (int at = start; at < end; at++) {
      found |= special[data[at] & 0xFF];
    }
    // Padding, a comment's or a marked file's first character, another quote, or JSON or markup.
    int first = data[start] & 0xFF;
    return found
        || first <= ' '
        || first == '#'
        || first == '\''
        || first == '<'
        || first == 0xEF
        || Dialect.isSpace(data[end - 1])
        || isNullText(data, start, end);
  }

  private boolean isNullText(byte[] data, int start, int end) {
    return end - start == nullText.length
        && Arrays.equals(data, start, end, nullText, 0, nullText.length);
  }

  private void requireNoQuoting(byte[] data, int start, int end, int column) {
    String text = Utf8.string(data, start, end);
    if (text.contains(dialect.delimiter())
        || text.contains("\n")
        || text.contains("\r")
        || isNullText(data, start, end)) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "The value %s of column %s would not read back without quotes, since it holds the delimiter or a line break, or spells NULL; give a QUOTE, or another DELIMITER or NULL"
              .formatted(ValueText.quote(text), Excerpt.name(options.columns.get(column).name())));
    }
  }

  private static boolean looksLikeFormula(byte[] data, int start, int end) {
    int at = start;
    while (at < end && (data[at] == ' ' || data[at] == '\n')) {
      at++;
    }
    return at < end
        && (data[at] == '\t'
            || data[at] == '\r'
            || FORMULA_STARTS.indexOf(Utf8.codePoint(data, at)) >= 0);
  }

  private void quoted(byte[] data, int start, int end, boolean formula) {
    reserve(2L * (end - start) + 4);
    out[size++] = (byte) dialect.quote();
    if (formula) {
      escaped((byte) '\'');
    }
    for (int at = start; at < end; at++) {
      escaped(data[at]);
    }
    out[size++] = (byte) dialect.quote();
  }

  private void escaped(byte next) {
    if (next == dialect.quote() || next == dialect.escape()) {
      out[size++] = (byte) dialect.escape();
    }
    out[size++] = next;
  }

  private void put(byte[] bytes) {
    reserve(bytes.length);
    for (byte next : bytes) {
      out[size++] = next;
    }
  }

  private void reserve(long more) {
    if (more > out.length - size) {
      int length = Vector.grownLength(Math.max(512, out.length), size + more);
      memory.accept(length);
      out = Arrays.copyOf(out, length);
    }
  }
}
