package dev.basalt.storage.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.MemoryMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Walks the records of chunks for one thread, and says where a bad one lies. */
final class Records {
  private static final int MAX_FULL_REPORTS = 20;
  private static final int LINES_IN_A_REPORT = 1_000;
  private static final byte[] MARK = "\uFEFF".getBytes(UTF_8);

  /** Reads one record. */
  interface Action {
    void read(JsonCursor cursor);

    /** Gives, once, the key whose value was being read when that failed; or null. */
    default @Nullable String takeKey() {
      return null;
    }
  }

  private final String name;
  private final Source source;
  private final boolean needsObjects;
  private final boolean skipsBad;
  private final FileContext context;
  private final Consumer<String> reports;
  private final JsonCursor cursor;
  private final List<Long> unreported = new ArrayList<>();
  private Chunk chunk = new Chunk(null, 0, 0, 1, 1, 0, Chunk.End.FILE);
  private boolean started;
  private boolean finished;
  private int skipped;

  // Lines are counted only when a place is asked for, onwards from the last.
  private int countedTo;
  private long countedLine;

  /** The reports take a warning for the records that are skipped. */
  Records(
      String name,
      Source source,
      boolean needsObjects,
      boolean skipsBad,
      FileContext context,
      Consumer<String> reports) {
    this.name = name;
    this.source = source;
    this.needsObjects = needsObjects;
    this.skipsBad = skipsBad;
    this.context = context;
    this.reports = reports;
    this.cursor = new JsonCursor(new MemoryMeter(context.memory(), "a JSON string"));
  }

  JsonCursor cursor() {
    return cursor;
  }

  void open(Chunk next, byte[] bytes) {
    chunk = next;
    cursor.open(bytes, next.length());
    started = false;
    finished = false;
    skipped = 0;
    countedTo = 0;
    countedLine = next.line();
  }

  /** Has the action read the next record that it can, and returns false if there is none. */
  boolean next(Action action) {
    while (toRecord()) {
      int start = cursor.position();
      int end = -1;
      cursor.startRecord(start);
      try {
        if (!source.array()) {
          requireObject();
        }
        if (skipsBad) {
          cursor.skipValue();
          end = cursor.position();
          cursor.startRecord(start);
        }
        requireObject();
        action.read(cursor);
        if (cursor.position() - start > source.maxRecordBytes()) {
          cursor.tokenStart = start;
          throw tooLong();
        }
        return true;
      } catch (BasaltException e) {
        boolean overlong = chunk.end() == Chunk.End.LIMIT;
        if (overlong && cursor.tokenStart > chunk.length() - JsonCursor.PADDING) {
          cursor.tokenStart = start;
          throw tooLong().at(place(start, null));
        }
        String key = action.takeKey();
        if (!skipsBad || !e.isDataError() || overlong || (end < 0 && source.array())) {
          throw advised(e).at(place(start, key));
        }
        report(e, start, key);
        cursor.startRecord(end >= 0 ? end : nextLikeLine(start));
      }
    }
    return false;
  }

  private BasaltException advised(BasaltException fault) {
    boolean skippable = fault.isDataError() && !skipsBad && !source.array();
    String advice = ". Mend the record, or skip it with ignore_errors = true";
    return skippable ? fault.code().exception(fault.getMessage() + advice, fault) : fault;
  }

  private BasaltException tooLong() {
    return ErrorCode.LIMIT_EXCEEDED.exception(
        "A JSON record is longer than %d bytes; raise maximum_object_size"
            .formatted(source.maxRecordBytes()));
  }

  private void requireObject() {
    if (needsObjects && cursor.peek() != '{' && cursor.peek() != 'n') {
      throw cursor.expected("an object (records = false reads other values)");
    }
  }

  private boolean toRecord() {
    if (finished) {
      return false;
    }
    try {
      finished = !(source.array() ? toElement() : toValue());
      if (finished && chunk.end() == Chunk.End.LIMIT) {
        throw tooLong();
      }
    } catch (BasaltException e) {
      throw e.at(place(cursor.tokenStart, null));
    }
    if (finished) {
      reportLines();
    }
    return !finished;
  }

  private boolean toValue() {
    // Files that were joined end to end may each have begun with a byte-order mark.
    while (cursor.peek() == MARK[0]) {
      int after = cursor.position() + MARK.length;
      if (!Arrays.equals(cursor.data(), cursor.position(), after, MARK, 0, MARK.length)) {
        break;
      }
      cursor.moveTo(after);
    }
    return !cursor.atEnd();
  }

  private boolean toElement() {
    if (!started && chunk.number() == 0 && !cursor.take('[')) {
      throw cursor.expected("an array, as the options say");
    }
    if (started && !cursor.take(',') && cursor.peek() != ']') {
      throw cursor.expected("a comma or ]");
    }
    started = true;
    if (cursor.take(']')) {
      if (!cursor.atEnd() || chunk.end() == Chunk.End.BETWEEN_RECORDS) {
        throw cursor.expected("nothing after the array (format = 'unstructured' reads several)");
      }
      return false;
    }
    if (cursor.atEnd() && chunk.end() == Chunk.End.FILE) {
      throw cursor.expected("a value or ]");
    }
    return !cursor.atEnd();
  }

  /**
   * Where the record after a malformed one starts: on the next line that is not part of an indented
   * value. Only a record that ends its first line with a bracket is taken to be indented.
   */
  private int nextLikeLine(int start) {
    byte[] data = cursor.data();
    int end = chunk.length();
    int at = start;
    byte last = 0;
    for (; at < end && data[at] != '\n'; at++) {
      last = JsonCursor.isSpace(data[at]) ? last : data[at];
    }
    if (last != '{' && last != '[') {
      return at;
    }
    int indent = start - Boundaries.lineStart(data, start);
    while (at < end) {
      int lineStart = ++at;
      while (at < end && data[at] != '\n' && JsonCursor.isSpace(data[at])) {
        at++;
      }
      if (at - lineStart <= indent && "\n]}\"".indexOf(data[at]) < 0) {
        break;
      }
      while (at < end && data[at] != '\n') {
        at++;
      }
    }
    return at;
  }

  private void report(BasaltException fault, int start, @Nullable String key) {
    context.cancellation().check();
    if (skipped++ < MAX_FULL_REPORTS) {
      reports.accept("Skipped a record (" + place(start, key) + "). " + fault.getMessage());
    } else {
      unreported.add(line(start));
      if (unreported.size() == LINES_IN_A_REPORT) {
        reportLines();
      }
    }
  }

  private void reportLines() {
    if (!unreported.isEmpty()) {
      String lines = unreported.stream().map(String::valueOf).collect(Collectors.joining(", "));
      reports.accept(
          "Skipped %d more bad records of %s, on lines %s"
              .formatted(unreported.size(), name, lines));
      unreported.clear();
    }
  }

  private long line(int position) {
    countedLine += Boundaries.countLineFeeds(cursor.data(), countedTo, position);
    countedTo = position;
    return countedLine;
  }

  private String place(int recordStart, @Nullable String key) {
    int fault = Math.max(recordStart, cursor.tokenStart);
    long firstLine = line(recordStart);
    long line = firstLine + Boundaries.countLineFeeds(cursor.data(), recordStart, fault);
    int lineStart = Boundaries.lineStart(cursor.data(), fault);
    long column = fault - lineStart + (lineStart == 0 ? chunk.column() : 1);
    return "%s, line %d, column %d".formatted(name, line, column)
        + (line == firstLine ? "" : ", in the record from line " + firstLine)
        + (key == null ? "" : ", under the key " + ValueText.quote(key));
  }
}
