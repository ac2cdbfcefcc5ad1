package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.SeekableInput;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Finds the fields of a split's records, a batch at a time, without copying them. A field is quoted
 * only if it begins with the quote; elsewhere a quote is text. For one thread; reusable.
 */
final class Tokenizer {
  /** The longest record, with any line breaks inside its quotes but not the one that ends it. */
  static final int MAX_RECORD_BYTES = 16 << 20;

  /** How much of the file is read at once: it stays in the processor's cache until it is parsed. */
  static final int WINDOW = 64 << 10;

  private static final int FIELDS_PER_BATCH = 8192;

  private final SeekableInput input;
  private final CsvFormat format;
  private final List<ColumnDefinition> fields;
  private final boolean keepBlankLines;
  private final int window;
  private final MemoryAccount.Reservation memory;
  private final MarkFinder finder;

  // For each record: the index before it, then the index after each field and after one extra.
  private final int[] bounds;
  private final int stride;
  private final int[] fieldCounts;
  private final boolean[] hasEscapes;

  private CsvSplit split = new CsvSplit(0, 0, 1);
  private byte[] buffer = {};
  private int capacity;
  private long origin;
  private int position;
  private int limit;

  // Where the last scan stopped inside quotes, if it did.
  private int openQuote = -1;
  private int openField;

  Tokenizer(
      SeekableInput input,
      CsvFormat format,
      List<ColumnDefinition> fields,
      boolean keepBlankLines,
      int window,
      MemoryAccount.Reservation memory) {
    this.input = input;
    this.format = format;
    this.fields = fields;
    this.keepBlankLines = keepBlankLines;
    this.window = window;
    this.memory = memory;
    this.finder = new MarkFinder(format.delimiter(), format.quote(), format.escape());
    this.stride = fields.size() + 2;
    int records = 1 + FIELDS_PER_BATCH / stride;
    memory.add((long) records * (stride + 2) * Integer.BYTES);
    this.bounds = new int[records * stride];
    this.fieldCounts = new int[records];
    this.hasEscapes = new boolean[records];
  }

  void open(CsvSplit newSplit) {
    split = newSplit;
    origin = newSplit.start();
    position = 0;
    limit = 0;
  }

  /** What lies after the records found so far. */
  CsvSplit rest() {
    long start = Math.min(origin + position, split.end());
    return new CsvSplit(start, split.end(), lineOf(start));
  }

  /**
   * Finds more records and returns how many, or 0 at the end. A malformed record fails only when it
   * comes first, so that faults are met in the file's order.
   */
  int next(int most) {
    while (true) {
      int records = scan(Math.min(most, fieldCounts.length));
      if (records > 0) {
        return records;
      }
      if (limit - position > MAX_RECORD_BYTES + 1) {
        throw tooLong();
      }
      if (origin + limit < split.end()) {
        refill();
      } else if (position < limit) {
        throw fault(
            ErrorCode.BAD_FILE_FORMAT,
            openQuote,
            openField,
            "the quote that opens %s is never closed; close it, or give QUOTE '' if quotes are ordinary text"
                .formatted(restOfLine(openQuote)));
      } else {
        return 0;
      }
    }
  }

  /** Keeps the unfinished record, and reads on. The split's last record gets a line break. */
  private void refill() {
    int kept = limit - position;
    byte[] old = buffer;
    if (kept >= capacity / 2 && capacity < MAX_RECORD_BYTES + window) {
      int grown = Math.min(Math.max(window, 2 * capacity), MAX_RECORD_BYTES + window);
      memory.add((long) grown - capacity);
      buffer = new byte[grown + 1 + MarkFinder.BLOCK];
      capacity = grown;
    }
    System.arraycopy(old, position, buffer, 0, kept);
    origin += position;
    position = 0;
    limit = (int) Math.min(Math.min(capacity, kept + Math.max(window, kept)), split.end() - origin);
    input.read(origin + kept, buffer, kept, limit - kept);
    if (origin + limit == split.end() && buffer[limit - 1] != '\n') {
      buffer[limit++] = '\n';
    }
  }

  /** Advances over the whole records in the buffer. */
  private int scan(int most) {
    byte[] data = buffer;
    int delimiter = format.delimiter();
    int quote = format.quote();
    int records = 0;
    int base = 0;
    int field = 0;
    int fieldStart = position;
    int escapedIndex = -1;
    boolean quoted = false;
    openQuote = -1;
    for (int block = position; block < limit; block += MarkFinder.BLOCK) {
      for (long marks = finder.find(data, block, limit); marks != 0; marks &= marks - 1) {
        int at = block + Long.numberOfTrailingZeros(marks);
        int mark = data[at];
        if (quoted) {
          if (at == escapedIndex || at + 1 == limit) {
            continue;
          }
          int next = data[at + 1];
          if (format.escapes(mark, next)) {
            escapedIndex = at + 1;
          } else if (mark == quote) {
            if (next != delimiter && !CsvFormat.isLineBreak(next)) {
              return stopAtFault(records, fieldStart, field, textAfterQuote(fieldStart, at));
            }
            quoted = false;
          }
        } else if (mark == delimiter) {
          if (++field < stride) {
            bounds[base + field] = at;
          }
          fieldStart = at + 1;
        } else if (mark == quote) {
          if (at == fieldStart) {
            quoted = true;
          } else if (onlySpacesBefore(at, fieldStart)) {
            return stopAtFault(records, at, field, spaceBeforeQuote(fieldStart));
          }
        } else if (CsvFormat.isLineBreak(mark) && at >= position) {
          if (mark == '\r' && at + 1 == limit) {
            return records;
          }
          if (at - position > MAX_RECORD_BYTES) {
            if (records == 0) {
              throw tooLong();
            }
            return records;
          }
          if (field > 0 || keepBlankLines || !isBlankLine(at)) {
            bounds[base] = position - 1;
            if (++field < stride) {
              bounds[base + field] = at;
            }
            fieldCounts[records] = field;
            hasEscapes[records] = escapedIndex > position;
            records++;
            base += stride;
            field = 0;
          }
          fieldStart = mark == '\r' && data[at + 1] == '\n' ? at + 2 : at + 1;
          position = fieldStart;
          if (records == most) {
            return records;
          }
        }
      }
    }
    if (quoted) {
      openQuote = fieldStart;
      openField = field;
    }
    return records;
  }

  /** Spaces alone are a value only where one field makes a record. */
  private boolean isBlankLine(int end) {
    return end == position || (fields.size() > 1 && onlySpacesBefore(end, position));
  }

  private boolean onlySpacesBefore(int at, int fieldStart) {
    int start = at;
    while (start > fieldStart && (buffer[start - 1] == ' ' || buffer[start - 1] == '\t')) {
      start--;
    }
    return start == fieldStart;
  }

  byte[] data() {
    return buffer;
  }

  int fieldCount(int record) {
    return fieldCounts[record];
  }

  /** Where a field begins, with any quote. */
  int start(int record, int field) {
    return bounds[record * stride + field] + 1;
  }

  int end(int record, int field) {
    return bounds[record * stride + field + 1];
  }

  /** Whether a record has one field too many, which is empty. */
  boolean hasTrailingDelimiter(int record) {
    int extra = fields.size();
    return fieldCounts[record] == extra + 1 && start(record, extra) == end(record, extra);
  }

  /** Removes a quoted field's escapes in place, once, and returns where its text ends. */
  int unquote(int record, int field) {
    int end = end(record, field) - 1;
    if (!hasEscapes[record]) {
      return end;
    }
    int to = start(record, field) + 1;
    int from = to;
    while (from < end) {
      from += format.escapes(buffer[from], buffer[from + 1]) ? 2 : 1;
      buffer[to++] = buffer[from - 1];
    }
    return to;
  }

  /** A field as a string, which suits a header. */
  String text(int record, int field) {
    int start = start(record, field);
    int end = buffer[start] == format.quote() ? unquote(record, field) : end(record, field);
    int first = buffer[start] == format.quote() ? start + 1 : start;
    return new String(buffer, first, end - first, StandardCharsets.UTF_8);
  }

  private int stopAtFault(int records, int at, int field, String problem) {
    if (records == 0) {
      throw fault(ErrorCode.BAD_FILE_FORMAT, at, field, problem);
    }
    return records;
  }

  private String textAfterQuote(int fieldStart, int closingQuote) {
    return "text follows the quote, on line %d, that closes %s; close the value, escape the quotes inside it, or check DELIMITER, QUOTE and ESCAPE"
        .formatted(lineOf(origin + closingQuote), restOfLine(fieldStart));
  }

  private String spaceBeforeQuote(int fieldStart) {
    return "a space comes before the opening quote in %s; remove it, or give QUOTE '' if quotes are ordinary text"
        .formatted(restOfLine(fieldStart));
  }

  private BasaltException tooLong() {
    String problem =
        "the record is longer than the limit of %d MiB".formatted(MAX_RECORD_BYTES >> 20);
    return openQuote < 0
        ? fault(
            ErrorCode.LIMIT_EXCEEDED,
            position,
            -1,
            problem + "; check that the file is text with line breaks")
        : fault(
            ErrorCode.LIMIT_EXCEEDED,
            openQuote,
            openField,
            problem + "; check that the quote that opens " + restOfLine(openQuote) + " is closed");
  }

  BasaltException wrongFieldCount(int record, String what) {
    int found = fieldCounts[record];
    int expected = fields.size();
    String detail =
        found < expected
            ? "so column \"%s\" has none; check DELIMITER (now %s)"
                .formatted(
                    fields.get(found).name(),
                    ValueText.quote(Character.toString(format.delimiter())))
            : "so %s follows the last column, \"%s\"; quote any value that holds the delimiter"
                .formatted(restOfLine(end(record, expected - 1)), fields.get(expected - 1).name());
    return recordFault(
        record,
        "%s has %d field%s, not %d, %s"
            .formatted(what, found, found == 1 ? "" : "s", expected, detail));
  }

  BasaltException recordFault(int record, String problem) {
    int start = start(record, 0);
    return fault(ErrorCode.BAD_FILE_FORMAT, start, -1, problem + ". It reads " + restOfLine(start));
  }

  /** An error that names the file, the line of a place in the buffer, and any column. */
  BasaltException fault(ErrorCode code, int index, int field, String problem) {
    String column =
        field >= 0 && field < fields.size() ? ", column \"" + fields.get(field).name() + "\"" : "";
    return code.exception(
        "In %s, line %d%s: %s".formatted(input.name(), lineOf(origin + index), column, problem));
  }

  private String restOfLine(int start) {
    int end = start;
    while (end < limit && !CsvFormat.isLineBreak(buffer[end])) {
      end++;
    }
    return Excerpt.of(buffer, start, end);
  }

  /** Reads the split again, so that lines need not be counted while all goes well. */
  private long lineOf(long filePosition) {
    long line = split.firstLine();
    byte[] bytes = new byte[window];
    int before = 0;
    for (long next = split.start(); next < filePosition; next += window) {
      int count = (int) Math.min(window, filePosition - next);
      input.read(next, bytes, 0, count);
      for (int i = 0; i < count; i++) {
        if (bytes[i] == '\r' || (bytes[i] == '\n' && before != '\r')) {
          line++;
        }
        before = bytes[i];
      }
    }
    return line;
  }
}
