package dev.basalt.storage.csv;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds the fields of a split's records, a batch at a time, without copying them. A field is quoted
 * only if nothing but spaces comes before the quote; elsewhere a quote is text. For one thread.
 */
final class Tokenizer {
  /** The longest record, with any line breaks inside its quotes but not the one that ends it. */
  static final int MAX_RECORD_BYTES = 16 << 20;

  /** How much of the file is read at once: it stays in the processor's cache until it is parsed. */
  static final int WINDOW = 64 << 10;

  /** A batch has room for a window of fields as long as this. */
  private static final int BYTES_PER_FIELD = 8;

  private final Dialect dialect;
  private final byte[] delimiter;
  private final int delimiterStart;
  private final Fault.Maker faults;
  private final boolean keepBlankLines;
  private final int window;
  private final MemoryAccount.Reservation memory;
  private final MarkFinder finder;

  // For each record: where a delimiter before it would start, then the index after each field.
  private final int[] bounds;
  private final int stride;
  private final int[] fieldCounts;
  private final int[] recordEnds;
  private final boolean[] intricate;

  private CsvSplit split = new CsvSplit((position, into, offset, count) -> 0, 0, 0, 1);
  private Lines lines = new Lines(split);
  private byte[] buffer = {};
  private int capacity;
  private long origin;
  private long end;
  private int position;
  private int limit;
  private boolean sawSpaceBeforeQuote;

  // Where the last scan stopped inside quotes, if it did, and at which misplaced closing quote.
  private int openQuote = -1;
  private int openField;
  private int strayQuote = -1;

  /** Only the first {@code fields} fields of a record can be asked for. */
  Tokenizer(
      Dialect dialect,
      int fields,
      boolean keepBlankLines,
      Fault.Maker faults,
      int window,
      MemoryAccount.Reservation memory) {
    this.dialect = dialect;
    this.delimiter = dialect.delimiterBytes();
    this.delimiterStart = dialect.delimiterStart();
    this.faults = faults;
    this.keepBlankLines = keepBlankLines;
    this.window = window;
    this.memory = memory;
    this.finder = new MarkFinder(delimiterStart, dialect.quote(), dialect.escape());
    this.stride = fields + 1;
    int records = 1 + Math.max(WINDOW, window) / BYTES_PER_FIELD / stride;
    memory.add((long) records * (stride + 3) * Integer.BYTES);
    this.bounds = new int[records * stride];
    this.fieldCounts = new int[records];
    this.recordEnds = new int[records];
    this.intricate = new boolean[records];
  }

  int mostRecords() {
    return fieldCounts.length;
  }

  void open(CsvSplit newSplit) {
    split = newSplit;
    lines = new Lines(newSplit);
    origin = newSplit.start();
    end = newSplit.end();
    position = 0;
    limit = 0;
  }

  /** Where the text after the records found so far starts. */
  long position() {
    return Math.min(origin + position, end);
  }

  long nextLine() {
    return lines.at(position());
  }

  /**
   * Finds more records and returns how many, or 0 at the end. A malformed record is reported only
   * when it comes first, so that faults are met in the file's order. If the listener returns,
   * reading goes on after the line on which the faulty field starts.
   */
  int next(int most, Consumer<Fault> listener) {
    while (true) {
      int records = scan(Math.min(most, fieldCounts.length));
      if (records > 0) {
        return records;
      }
      boolean ended = origin + limit >= end;
      int lineEnd = strayQuote >= 0 || (ended && openQuote >= 0) ? lineEnd(openQuote) : limit;
      if (lineEnd < (ended ? limit : limit - 1)) {
        listener.accept(quotingFault());
        position = afterBreak(lineEnd);
      } else if (limit - position > MAX_RECORD_BYTES + 1) {
        // A quote that nothing closes spoils only its own line.
        lineEnd = openQuote < 0 ? limit : lineEnd(openQuote);
        if (lineEnd >= limit - 1) {
          throw tooLong().exception();
        }
        listener.accept(tooLong());
        position = afterBreak(lineEnd);
      } else if (ended) {
        return 0;
      } else {
        refill();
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
    int wanted = (int) Math.min(Math.min(capacity, kept + Math.max(window, kept)), end - origin);
    limit = kept + split.text().read(origin + kept, buffer, kept, wanted - kept);
    if (limit < wanted) {
      end = origin + limit;
    }
    if (origin + limit == end && limit > 0 && buffer[limit - 1] != '\n') {
      buffer[limit++] = '\n';
    }
  }

  /** Advances over the whole records in the buffer. */
  private int scan(int most) {
    byte[] data = buffer;
    int separator = delimiterStart;
    int width = delimiter.length;
    int quote = dialect.quote();
    int records = 0;
    int base = 0;
    int field = 0;
    int fieldStart = position;
    int escapedIndex = -1;
    int intricacy = -1;
    boolean quoted = false;
    openQuote = -1;
    strayQuote = -1;
    for (int block = position; block < limit; block += MarkFinder.BLOCK) {
      for (long marks = finder.find(data, block, limit); marks != 0; marks &= marks - 1) {
        int at = block + Long.numberOfTrailingZeros(marks);
        int mark = data[at];
        if (quoted) {
          if (at == escapedIndex || at + 1 == limit) {
            continue;
          }
          if (dialect.escapes(mark, data[at + 1])) {
            escapedIndex = at + 1;
            intricacy = at;
          } else if (mark == quote) {
            int after = skipSpaces(at + 1);
            if (after + Math.max(1, width) > limit && origin + limit < end) {
              return records;
            }
            if (!Dialect.isLineBreak(data[after]) && !isDelimiter(after)) {
              strayQuote = at;
              return stopInQuotes(records, fieldStart, field);
            }
            intricacy = after > at + 1 ? at : intricacy;
            quoted = false;
          }
        } else if (mark == separator) {
          if (width == 1 || (at >= fieldStart && isDelimiter(at))) {
            if (++field < stride) {
              bounds[base + field] = at;
            }
            fieldStart = at + width;
          }
        } else if (mark == quote) {
          quoted = data[position] != dialect.comment() && onlySpacesBefore(at, fieldStart);
          if (quoted && at > fieldStart) {
            intricacy = at;
            sawSpaceBeforeQuote = true;
          }
        } else if (Dialect.isLineBreak(mark) && at >= position) {
          if (mark == '\r' && at + 1 == limit) {
            return records;
          }
          if (at - position > MAX_RECORD_BYTES) {
            if (records == 0) {
              throw tooLong().exception();
            }
            return records;
          }
          if (data[position] != dialect.comment()
              && (field > 0 || keepBlankLines || !isBlankLine(at))) {
            bounds[base] = position - width;
            if (++field < stride) {
              bounds[base + field] = at;
            }
            fieldCounts[records] = field;
            recordEnds[records] = at;
            intricate[records] = intricacy >= position;
            records++;
            base += stride;
          }
          field = 0;
          fieldStart = afterBreak(at);
          position = fieldStart;
          if (records == most) {
            return records;
          }
        }
      }
    }
    return quoted ? stopInQuotes(records, fieldStart, field) : records;
  }

  private int stopInQuotes(int records, int fieldStart, int field) {
    openQuote = fieldStart;
    openField = field;
    return records;
  }

  private int afterBreak(int at) {
    return buffer[at] == '\r' && buffer[at + 1] == '\n' ? at + 2 : at + 1;
  }

  private boolean isDelimiter(int at) {
    int width = delimiter.length;
    return buffer[at] == delimiterStart
        && (width == 1 || Arrays.equals(buffer, at, at + width, delimiter, 0, width));
  }

  private int skipSpaces(int from) {
    int at = from;
    while (at < limit && Dialect.isSpace(buffer[at]) && buffer[at] != delimiterStart) {
      at++;
    }
    return at;
  }

  /** Spaces alone are a value only where one field makes a record. */
  private boolean isBlankLine(int lineEnd) {
    return lineEnd == position || (stride > 2 && onlySpacesBefore(lineEnd, position));
  }

  private boolean onlySpacesBefore(int at, int fieldStart) {
    int start = at;
    while (start > fieldStart && Dialect.isSpace(buffer[start - 1])) {
      start--;
    }
    return start == fieldStart;
  }

  /** Whether the record has only delimiters and spaces from an index on. DOS ends with Ctrl-Z. */
  boolean isBareFrom(int record, int index) {
    int at = index;
    while (at < recordEnds[record]) {
      if (isDelimiter(at)) {
        at += delimiter.length;
      } else if (Dialect.isSpace(buffer[at]) || (buffer[at] == 0x1A && at == start(record, 0))) {
        at++;
      } else {
        return false;
      }
    }
    return true;
  }

  /** Whether the record is two quotes and a space, then delimiters: our row of NULLs. */
  boolean isNullRow(int record) {
    int start = start(record, 0);
    return recordEnds[record] - start == 3 + (fieldCounts[record] - 1) * delimiter.length
        && end(record, 0) - start == 3
        && buffer[start] == dialect.quote()
        && buffer[start + 1] == dialect.quote()
        && Dialect.isSpace(buffer[start + 2]);
  }

  /** Has a word to spare after every field. */
  byte[] data() {
    return buffer;
  }

  int fieldCount(int record) {
    return fieldCounts[record];
  }

  /** Where a field begins, with any quote. */
  int start(int record, int field) {
    return bounds[record * stride + field] + delimiter.length;
  }

  int end(int record, int field) {
    return bounds[record * stride + field + 1];
  }

  int recordEnd(int record) {
    return recordEnds[record];
  }

  /** Whether the record has escapes, or spaces outside a field's quotes. */
  boolean isIntricate(int record) {
    return intricate[record];
  }

  boolean sawSpaceBeforeQuote() {
    return sawSpaceBeforeQuote;
  }

  long positionOf(int index) {
    return origin + index;
  }

  long lineOf(int index) {
    return lines.at(origin + index);
  }

  /** The field is -1 for the record as a whole. */
  Fault fault(ErrorCode code, int index, int field, String problem) {
    return faults.at(lineOf(index), field, code, problem);
  }

  String restOfLine(int start) {
    return Excerpt.of(buffer, start, lineEnd(start));
  }

  private int lineEnd(int start) {
    int at = start;
    while (at < limit && !Dialect.isLineBreak(buffer[at])) {
      at++;
    }
    return at;
  }

  private Fault quotingFault() {
    String problem =
        strayQuote < 0
            ? "the quote that opens %s is never closed; close it, or give QUOTE '' if quotes are ordinary text"
                .formatted(restOfLine(openQuote))
            : "text follows the quote, on line %d, that closes %s; close the value, escape the quotes inside it, or check DELIMITER, QUOTE and ESCAPE"
                .formatted(lineOf(strayQuote), restOfLine(openQuote));
    return fault(ErrorCode.BAD_FILE_FORMAT, openQuote, openField, problem);
  }

  private Fault tooLong() {
    String problem =
        "the record is longer than the limit of %d MiB; check that %s"
            .formatted(
                MAX_RECORD_BYTES >> 20,
                openQuote < 0
                    ? "the file is text with line breaks"
                    : "the quote that opens " + restOfLine(openQuote) + " is closed");
    return openQuote < 0
        ? fault(ErrorCode.LIMIT_EXCEEDED, position, -1, problem)
        : fault(ErrorCode.LIMIT_EXCEEDED, openQuote, openField, problem);
  }
}
