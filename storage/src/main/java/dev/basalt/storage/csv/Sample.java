package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import java.util.ArrayList;
import java.util.List;

/** A file's first records in one dialect, without the empty ones. */
final class Sample {
  private static final int MOST_ROWS = 200;
  private static final int FEWEST_ROWS = 3;
  private static final int ENOUGH_BYTES = 256 << 10;
  private static final int CELL_BYTES = 96;

  /** A field, with any spaces around it if it is not quoted. */
  record Cell(String text, boolean quoted, ColumnProfile.Kind kind) {
    static final Cell ABSENT = new Cell("", false, ColumnProfile.Kind.TEXT);

    boolean isFilled() {
      return !text.isBlank();
    }

    boolean isTyped() {
      return kind != ColumnProfile.Kind.TEXT;
    }
  }

  /**
   * A record, and the stretch of text that it takes.
   *
   * @param fields how many it has, or 0 if its quoting is wrong
   * @param afterGap whether an empty row comes before it
   */
  record Row(
      List<Cell> cells,
      int fields,
      boolean afterGap,
      long start,
      long line,
      long end,
      long nextLine) {
    Cell cell(int column) {
      return column < cells.size() ? cells.get(column) : Cell.ABSENT;
    }

    int filled() {
      return (int) cells.stream().filter(Cell::isFilled).count();
    }

    /** The number of cells up to the last that is filled. */
    int extent() {
      int extent = cells.size();
      while (extent > 0 && !cells.get(extent - 1).isFilled()) {
        extent--;
      }
      return extent;
    }
  }

  final Dialect dialect;
  final List<Row> rows = new ArrayList<>();

  /** How many records have wrong quoting. */
  int faults;

  private final Tokenizer tokenizer;
  private final Cells cells;
  private final Classifier classifier;
  private final ColumnProfile ignored = new ColumnProfile();
  private final MemoryAccount.Reservation memory;

  Sample(
      CsvSplit text,
      Dialect dialect,
      ReadOptions options,
      String file,
      MemoryAccount.Reservation memory) {
    this.dialect = dialect;
    this.memory = memory;
    this.tokenizer =
        new Tokenizer(
            dialect,
            Structure.MAX_COLUMNS,
            true,
            new Fault.Maker(file, List.of()),
            Tokenizer.WINDOW / 4,
            memory);
    this.cells = new Cells(tokenizer, dialect, Cells.Rules.VERBATIM, memory);
    this.classifier = new Classifier(options);
    tokenizer.open(text);
    try {
      read(text.start());
    } catch (BasaltException e) {
      // A record may be too long in this dialect only. The right dialect's reader will say.
      if (e.code() != ErrorCode.LIMIT_EXCEEDED || rows.isEmpty()) {
        throw e;
      }
      faults++;
    }
  }

  private void read(long first) {
    boolean gap = false;
    while (rows.size() < MOST_ROWS
        && (rows.size() < FEWEST_ROWS || tokenizer.position() - first < ENOUGH_BYTES)) {
      long start = tokenizer.position();
      long line = tokenizer.nextLine();
      int faultsBefore = faults;
      int found = tokenizer.next(1, fault -> faults++);
      if (faults > faultsBefore) {
        long end = found == 0 ? tokenizer.position() : tokenizer.positionOf(tokenizer.start(0, 0));
        long nextLine = found == 0 ? tokenizer.nextLine() : tokenizer.lineOf(tokenizer.start(0, 0));
        rows.add(new Row(List.of(), 0, gap, start, line, end, nextLine));
        start = end;
        line = nextLine;
        gap = false;
      }
      if (found == 0) {
        return;
      }
      boolean empty = tokenizer.isBareFrom(0, tokenizer.start(0, 0));
      if (!empty) {
        rows.add(
            new Row(
                cells(),
                tokenizer.fieldCount(0),
                gap,
                start,
                line,
                tokenizer.position(),
                tokenizer.nextLine()));
      }
      gap = empty;
    }
  }

  private List<Cell> cells() {
    int count = Math.min(tokenizer.fieldCount(0), Structure.MAX_COLUMNS);
    memory.add((long) count * CELL_BYTES + 2L * (tokenizer.recordEnd(0) - tokenizer.start(0, 0)));
    List<Cell> row = new ArrayList<>(count);
    for (int field = 0; field < count; field++) {
      row.add(cells.move(0, field) ? new Cell(cells.text(), cells.quoted, kind()) : Cell.ABSENT);
    }
    return row;
  }

  /** Words such as "No", "t" and "Inf" head columns as often as they fill them. */
  private ColumnProfile.Kind kind() {
    cells.trim();
    ColumnProfile.Kind kind = classifier.add(cells.data, cells.start, cells.end, ignored);
    boolean weak =
        kind == ColumnProfile.Kind.NON_FINITE
            || (kind == ColumnProfile.Kind.BOOLEAN && cells.end - cells.start < "true".length());
    return weak ? ColumnProfile.Kind.TEXT : kind;
  }
}
