package dev.basalt.storage.csv;

import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into splits of whole records, from the front. Whether a line break ends a record
 * depends on every quote before it, so this one pass follows the quotes, and skips the delimiters
 * and the values that make reading slow. It agrees with the {@link Tokenizer} up to the first
 * malformed record, which it leaves for the reader to report. For one thread at a time.
 */
public final class CsvSplitter {
  private final CsvFile file;
  private final CsvFormat format;
  private final MarkFinder finder;
  private final int maxRecords;
  private final long maxBytes;
  private final int window;

  // A window, with the byte before it at index 0 and the byte after it too.
  private final byte[] buffer;

  private long recordStart;
  private long line;

  // Within the present split.
  private int records;
  private boolean quoted;
  private long escapedPosition;

  /** A split ends with the record that reaches either limit. */
  public CsvSplitter(CsvFile file, int maxRecords, long maxBytes) {
    this(file, maxRecords, maxBytes, Tokenizer.WINDOW);
  }

  CsvSplitter(CsvFile file, int maxRecords, long maxBytes, int window) {
    this.file = file;
    this.format = file.format();
    this.finder = new MarkFinder(format.quote(), format.escape(), CsvFormat.NONE);
    this.maxRecords = maxRecords;
    this.maxBytes = maxBytes;
    this.window = window;
    this.buffer = new byte[window + 2 + MarkFinder.BLOCK];
    this.recordStart = file.records().start();
    this.line = file.records().firstLine();
  }

  /** The next split, or null at the end. */
  public @Nullable CsvSplit next() {
    long start = recordStart;
    long end = file.records().end();
    long firstLine = line;
    if (start == end) {
      return null;
    }
    records = 0;
    escapedPosition = -1;
    buffer[window] = '\n';
    // Past a record that is too long there is nothing to find: the reader will refuse it.
    for (long position = start;
        position < end && position - recordStart <= Tokenizer.MAX_RECORD_BYTES + 2;
        position += window) {
      int count = (int) Math.min(window + 1, end - position);
      buffer[0] = buffer[window];
      buffer[count + 1] = 0;
      file.input().read(position, buffer, 1, count);
      if (scan(position - 1, 1 + Math.min(window, count), start + maxBytes)) {
        return new CsvSplit(start, recordStart, firstLine);
      }
    }
    recordStart = end;
    return new CsvSplit(start, end, firstLine);
  }

  /** Returns whether the split is full. The origin is the file position of index 0. */
  private boolean scan(long origin, int limit, long fullAt) {
    for (int block = 1; block < limit; block += MarkFinder.BLOCK) {
      for (long marks = finder.find(buffer, block, limit); marks != 0; marks &= marks - 1) {
        int at = block + Long.numberOfTrailingZeros(marks);
        int mark = buffer[at];
        if (mark == '\n' || (mark == '\r' && buffer[at + 1] != '\n')) {
          line++;
          if (!quoted && endRecord(at, origin, fullAt)) {
            return true;
          }
        } else if (!quoted) {
          int before = buffer[at - 1];
          quoted =
              mark == format.quote()
                  && (before == format.delimiter() || CsvFormat.isLineBreak(before));
        } else if (origin + at != escapedPosition) {
          if (format.escapes(mark, buffer[at + 1])) {
            escapedPosition = origin + at + 1;
          } else {
            quoted = mark != format.quote();
          }
        }
      }
    }
    return false;
  }

  private boolean endRecord(int at, long origin, long fullAt) {
    int breakStart = buffer[at] == '\n' && buffer[at - 1] == '\r' ? at - 1 : at;
    if (origin + breakStart > recordStart || file.blankLinesAreRecords()) {
      records++;
    }
    recordStart = origin + at + 1;
    return records == maxRecords || recordStart >= fullAt;
  }
}
