package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Parses one column's cells into vectors. For one thread. */
final class ColumnReader {
  /** Eight digits at this scale still fit a long. */
  private static final int MAX_PLAIN_SCALE = 10;

  private final CsvColumn column;
  private final Tokenizer tokenizer;
  private final Cells cells;
  private final ValueParser parser;
  private final ReadOptions options;
  private final long firstRecord;
  private final DataType type;

  /** Whether short numbers and ISO dates mean in this column what they seem to. */
  private final boolean plain;

  private final long largest;
  private @Nullable BasaltException failure;

  ColumnReader(
      CsvColumn column,
      DataType type,
      CsvFile file,
      Tokenizer tokenizer,
      MemoryAccount.Reservation memory) {
    this.column = column;
    this.tokenizer = tokenizer;
    this.options = file.options();
    this.firstRecord = file.structure().firstLine() == 1 ? file.structure().start() : -1;
    // A column of NULL's type has nothing to parse, unless the file has changed since its survey.
    DataType parsed = type.kind() == TypeKind.NULL ? DataType.BOOLEAN : type;
    Cells.Rules rules =
        parsed.layout() == TypeKind.Layout.BYTES ? column.textRules() : column.valueRules();
    this.cells = new Cells(tokenizer, file.structure().dialect(), rules, memory);
    Spelling spelling = column.spelling();
    this.parser = CellParsers.of(parsed, spelling, options);
    this.type = parsed;
    this.plain =
        (spelling == null || (spelling.decimal() != ',' && spelling.pattern() == null))
            && CellParsers.hasSpellings(parsed)
            && parsed.scale() <= MAX_PLAIN_SCALE
            && column.field() < file.structure().fewestFields()
            && cells.allowsPlainValues();
    this.largest = parsed.isInteger() || parsed.isDecimal() ? Digits.largest(parsed) : 0;
  }

  /**
   * Appends the cells of {@code records[from]} to {@code records[to - 1]}. Returns {@code to}, or
   * the position of the first that is faulty, of which {@link #fault} then tells.
   */
  int append(int[] records, int from, int to, Vector into) {
    int field = column.field();
    int row = from;
    try {
      for (; row < to; row++) {
        row = plain ? appendPlain(records, row, to, into) : row;
        if (row == to) {
          break;
        }
        if (cells.move(records[row], field)) {
          parser.append(cells.data, cells.start, cells.end, into);
        } else {
          appendNull(into);
        }
      }
    } catch (BasaltException e) {
      if (!e.isDataError() && e.code() != ErrorCode.NOT_NULL_VIOLATION) {
        throw e;
      }
      failure = e;
    }
    return row;
  }

  /** Appends the usual values in a tight loop, and returns the first row with any other. */
  private int appendPlain(int[] records, int from, int to, Vector into) {
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL ->
          appendExact(records, from, to, (LongVector) into);
      case DOUBLE -> appendDoubles(records, from, to, (DoubleVector) into);
      case DATE -> appendDates(records, from, to, (LongVector) into);
      default -> from;
    };
  }

  private int appendExact(int[] records, int from, int to, LongVector into) {
    byte[] data = tokenizer.data();
    int field = column.field();
    int scale = type.scale();
    for (int row = from; row < to; row++) {
      int start = tokenizer.start(records[row], field);
      long number = PlainValues.number(data, start, tokenizer.end(records[row], field));
      int shift = scale - PlainValues.scale(number);
      if (number == PlainValues.NONE || shift < 0) {
        return row;
      }
      long magnitude = PlainValues.magnitude(number) * Digits.powerOfTen(shift);
      if (magnitude > largest) {
        return row;
      }
      into.append(data[start] == '-' ? -magnitude : magnitude);
    }
    return to;
  }

  private int appendDoubles(int[] records, int from, int to, DoubleVector into) {
    byte[] data = tokenizer.data();
    int field = column.field();
    for (int row = from; row < to; row++) {
      int start = tokenizer.start(records[row], field);
      long number = PlainValues.number(data, start, tokenizer.end(records[row], field));
      if (number == PlainValues.NONE) {
        return row;
      }
      // Both are exact, so the division rounds once.
      double magnitude =
          PlainValues.magnitude(number) / Digits.doublePowerOfTen(PlainValues.scale(number));
      into.append(data[start] == '-' ? -magnitude : magnitude);
    }
    return to;
  }

  private int appendDates(int[] records, int from, int to, LongVector into) {
    byte[] data = tokenizer.data();
    int field = column.field();
    for (int row = from; row < to; row++) {
      long day =
          PlainValues.day(
              data, tokenizer.start(records[row], field), tokenizer.end(records[row], field));
      if (day == PlainValues.NONE) {
        return row;
      }
      into.append(day);
    }
    return to;
  }

  private void appendNull(Vector into) {
    if (!column.definition().nullable()) {
      throw ErrorCode.NOT_NULL_VIOLATION.exception(
          "the column is NOT NULL, but the field %s stands for NULL; give it a value"
              .formatted(
                  ValueText.quote(options.nullTexts.isEmpty() ? "" : options.nullTexts.get(0))));
    }
    into.appendNull();
  }

  Fault fault(int record) {
    BasaltException cause = Objects.requireNonNull(failure);
    String problem = cause.getMessage();
    Spelling spelling = column.spelling();
    if (cause.code() == ErrorCode.INVALID_ENCODING) {
      problem += ". The value is " + Excerpt.of(cells.data, cells.start, cells.end);
    } else if (spelling != null && !spelling.advice().isEmpty()) {
      problem += spelling.advice();
    } else if (tokenizer.positionOf(tokenizer.start(record, 0)) == firstRecord) {
      problem += ". If this line is a header, give HEADER true";
    }
    int field = column.field();
    int index = tokenizer.start(record, field < tokenizer.fieldCount(record) ? field : 0);
    return tokenizer.fault(cause.code(), index, field, problem);
  }
}
