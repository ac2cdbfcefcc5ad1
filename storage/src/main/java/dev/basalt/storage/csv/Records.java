package dev.basalt.storage.csv;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.text.ValueText;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The sound records of a split, a run at a time. For one thread; reusable. */
final class Records {
  /** Something that was passed over, how often, and where first. */
  static final class Tally {
    private long count;
    private long firstLine = Long.MAX_VALUE;

    long count() {
      return count;
    }

    long firstLine() {
      return firstLine;
    }

    void add(Tally other) {
      count += other.count;
      firstLine = Math.min(firstLine, other.firstLine);
    }
  }

  /** The records that were bare delimiters, whether they were dropped or not. */
  final Tally emptyRows = new Tally();

  /** The records that had more empty fields at their end than the others. */
  final Tally longRows = new Tally();

  private final Structure structure;
  private final Tokenizer tokenizer;
  private final boolean allowLongRows;
  private final @Nullable Consumer<Fault> skipped;
  private final Consumer<Fault> listener;
  private final int columns;
  private final int[] records;
  private @Nullable Fault pending;

  /** Faulty records go to {@code skipped}, or are errors if it is null. */
  Records(
      Structure structure,
      String file,
      boolean allowLongRows,
      @Nullable Consumer<Fault> skipped,
      int window,
      MemoryAccount.Reservation memory) {
    this.structure = structure;
    this.allowLongRows = allowLongRows;
    this.skipped = skipped;
    this.listener =
        skipped != null
            ? skipped
            : fault -> {
              throw fault.exception();
            };
    this.columns = structure.names().size();
    this.tokenizer =
        new Tokenizer(
            structure.dialect(),
            columns,
            structure.blankLinesAreRecords(),
            new Fault.Maker(file, structure.names()),
            window,
            memory);
    this.records = new int[tokenizer.mostRecords()];
  }

  Tokenizer tokenizer() {
    return tokenizer;
  }

  /** The tokenizer's record for each row of the run. */
  int[] rows() {
    return records;
  }

  void open(CsvSplit split) {
    tokenizer.open(split);
    pending = null;
  }

  /** Returns the next run's length, or 0 at the end. A run stops short of a fault. */
  int next(int most) {
    int kept = 0;
    while (kept == 0) {
      if (pending != null) {
        throw pending.exception();
      }
      int found = tokenizer.next(most, listener);
      if (found == 0) {
        return 0;
      }
      for (int record = 0; record < found && pending == null; record++) {
        if (accept(record)) {
          records[kept++] = record;
        }
      }
    }
    return kept;
  }

  private boolean accept(int record) {
    int fields = tokenizer.fieldCount(record);
    if (tokenizer.isBareFrom(record, tokenizer.start(record, 0))) {
      count(emptyRows, record);
      if (structure.dropsEmptyRows()) {
        return false;
      }
    }
    if (fields >= structure.fewestFields() && (fields <= columns || hasEmptyEnd(record))) {
      if (fields <= structure.mostFields()) {
        return true;
      }
      if (allowLongRows) {
        count(longRows, record);
        return true;
      }
    }
    Fault fault = wrongFieldCount(record, "the record");
    if (skipped == null) {
      pending = fault;
    } else {
      skipped.accept(fault);
    }
    return false;
  }

  private boolean hasEmptyEnd(int record) {
    return tokenizer.isBareFrom(record, tokenizer.end(record, columns - 1));
  }

  private void count(Tally tally, int record) {
    if (tally.count++ == 0) {
      tally.firstLine = tokenizer.lineOf(tokenizer.start(record, 0));
    }
  }

  Fault wrongFieldCount(int record, String what) {
    int found = tokenizer.fieldCount(record);
    List<String> names = structure.names();
    String problem =
        "%s has %d field%s, not %d, ".formatted(what, found, found == 1 ? "" : "s", columns);
    if (found < columns) {
      problem +=
          "so column %s has none; check that the file is whole and DELIMITER right (now %s), or give NULL_PADDING or IGNORE_ERRORS"
              .formatted(
                  Excerpt.name(names.get(found)), ValueText.quote(structure.dialect().delimiter()));
    } else if (found < structure.fewestFields() && hasEmptyEnd(record)) {
      problem =
          "the first record has a delimiter after its last field, but this one lacks a field or that delimiter; end all lines alike";
    } else {
      problem +=
          "so %s follows the last column, %s; quote any value that holds the delimiter, or give IGNORE_ERRORS"
              .formatted(
                  tokenizer.restOfLine(tokenizer.end(record, columns - 1)),
                  Excerpt.name(names.get(columns - 1)));
    }
    int start = tokenizer.start(record, 0);
    return tokenizer.fault(
        ErrorCode.BAD_FILE_FORMAT,
        start,
        -1,
        problem + ". It reads " + tokenizer.restOfLine(start));
  }
}
