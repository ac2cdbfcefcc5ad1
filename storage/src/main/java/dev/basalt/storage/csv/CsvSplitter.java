package dev.basalt.storage.csv;

import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.Splits;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into splits of whole records, from the front. Whether a line break ends a record
 * depends on every quote before it, so this one pass follows the quotes, and skips the delimiters
 * and the values that make reading slow. It agrees with the {@link Tokenizer} up to the first
 * malformed record, which it leaves for the reader to report. For one thread at a time.
 */
final class CsvSplitter implements Splits {
  private final Text text;
  private final Dialect dialect;
  private final int delimiter;
  private final boolean blankLinesAreRecords;
  private final MarkFinder finder;
  private final ChunkSize size;
  private final int window;

  // A window, with the byte before it at index 0 and the byte after it too.
  private final byte[] buffer;

  private long recordStart;
  private long line;
  private boolean ended;

  // Within the present split.
  private int records;
  private boolean quoted;
  private long escapedPosition;
  private boolean windowStartsField;

  /** A split ends with the record that reaches either limit of the size. */
  CsvSplitter(Text text, Structure structure, ChunkSize size, int window) {
    this.text = text;
    this.dialect = structure.dialect();
    this.delimiter = dialect.delimiterStart();
    this.blankLinesAreRecords = structure.blankLinesAreRecords();
    this.finder = new MarkFinder(dialect.quote(), dialect.escape(), Dialect.NONE);
    this.size = size;
    this.window = window;
    this.buffer = new byte[window + 2 + MarkFinder.BLOCK];
    this.recordStart = structure.start();
    this.line = structure.firstLine();
  }

  /** Whether following the quotes alone is enough in this dialect. */
  static boolean suits(Dialect dialect) {
    return dialect.delimiterBytes().length <= 1 && dialect.comment() == Dialect.NONE;
  }

  @Override
  public @Nullable CsvSplit next() {
    long start = recordStart;
    long firstLine = line;
    records = 0;
    escapedPosition = -1;
    windowStartsField = true;
    buffer[window] = '\n';
    for (long position = start; !ended; position += window) {
      buffer[0] = buffer[window];
      int count = text.read(position, buffer, 1, window + 1);
      buffer[count + 1] = 0;
      int limit = 1 + Math.min(window, count);
      if (scan(position - 1, limit, start)) {
        return new CsvSplit(text.cut(start, recordStart), start, recordStart, firstLine);
      }
      windowStartsField = startsField(limit);
      // Past a record that is too long there is nothing to find: the reader will refuse it.
      ended = count <= window || position - recordStart > Tokenizer.MAX_RECORD_BYTES + 2;
      long end = position + count;
      if (ended && end > start) {
        return new CsvSplit(text.cut(start, end), start, end, firstLine);
      }
    }
    return null;
  }

  /** Returns whether the split is full. The origin is the file position of index 0. */
  private boolean scan(long origin, int limit, long splitStart) {
    for (int block = 1; block < limit; block += MarkFinder.BLOCK) {
      for (long marks = finder.find(buffer, block, limit); marks != 0; marks &= marks - 1) {
        int at = block + Long.numberOfTrailingZeros(marks);
        int mark = buffer[at];
        if (mark == '\n' || (mark == '\r' && buffer[at + 1] != '\n')) {
          line++;
          if (!quoted && endRecord(at, origin, splitStart)) {
            return true;
          }
        } else if (!quoted) {
          quoted = mark == dialect.quote() && startsField(at);
        } else if (origin + at != escapedPosition) {
          if (dialect.escapes(mark, buffer[at + 1])) {
            escapedPosition = origin + at + 1;
          } else {
            quoted = mark != dialect.quote();
          }
        }
      }
    }
    return false;
  }

  /** Whether only spaces lie between an index and the delimiter or line break before it. */
  private boolean startsField(int index) {
    for (int at = index - 1; at > 0; at--) {
      int before = buffer[at];
      if (before == delimiter || Dialect.isLineBreak(before)) {
        return true;
      }
      if (!Dialect.isSpace(before)) {
        return false;
      }
    }
    return windowStartsField;
  }

  private boolean endRecord(int at, long origin, long splitStart) {
    int breakStart = buffer[at] == '\n' && buffer[at - 1] == '\r' ? at - 1 : at;
    if (origin + breakStart > recordStart || blankLinesAreRecords) {
      records++;
    }
    recordStart = origin + at + 1;
    return records == size.rows() || recordStart - splitStart >= size.bytes();
  }

  @Override
  public void close() {
    text.close();
  }
}
