package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at every value of a file, in parallel, so that the types chosen for it are final. */
final class Survey {
  /** A column that starts a split with so much text is text, and needs no more study there. */
  private static final int ENOUGH_TEXT = 16;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?(totals?|sum|summe|gesamt|summa|totaal|totale|totalt):?");

  /**
   * A stretch of whole records.
   *
   * @param totalsLine the line of its last record if that looks like a row of totals, or 0
   */
  record Piece(long start, long end, long firstLine, int rows, long totalsLine) {}

  final List<ColumnProfile> profiles;
  final Records.Tally emptyRows = new Records.Tally();
  final Records.Tally longRows = new Records.Tally();
  final List<Piece> pieces = new ArrayList<>();

  /** The first fault. The profiles cover everything before it. */
  final @Nullable BasaltException fault;

  private final CsvFile file;
  private final Outline outline;
  private final ReadOptions options;
  private final List<Records> cursors = new ArrayList<>();

  Survey(CsvFile file, Outline outline, SeekableInput input, FileContext context) {
    this.file = file;
    this.outline = outline;
    this.options = file.options();
    this.profiles = newProfiles();
    this.fault = Pass.run(file, input, context, memory -> new Worker(input, memory));
    pieces.sort(Comparator.comparingLong(Piece::start));
    for (Records cursor : cursors) {
      emptyRows.add(cursor.emptyRows);
      longRows.add(cursor.longRows);
    }
  }

  long rows() {
    return pieces.stream().mapToLong(Piece::rows).sum();
  }

  /** The line of the last record if that looks like a row of totals, or 0. */
  long totalsLine() {
    return pieces.stream()
        .filter(piece -> piece.rows() > 0)
        .mapToLong(Piece::totalsLine)
        .reduce(0, (earlier, later) -> later);
  }

  private List<ColumnProfile> newProfiles() {
    return Stream.generate(ColumnProfile::new).limit(file.structure().names().size()).toList();
  }

  private synchronized void add(Piece piece, List<ColumnProfile> found) {
    pieces.add(piece);
    for (int field = 0; field < found.size(); field++) {
      profiles.get(field).add(found.get(field));
    }
  }

  private final class Worker implements Pass.Visitor {
    private static final int PROFILE_BYTES = 600;

    private final Records records;
    private final Tokenizer tokenizer;
    private final Cells cells;
    private final boolean allowsPlainValues;
    private final Classifier classifier = new Classifier(options);
    private final MemoryAccount.Reservation splitMemory;
    private List<ColumnProfile> found = List.of();
    private @Nullable CsvSplit split;
    private int rows;
    private long totalsLine;

    Worker(SeekableInput input, MemoryAccount account) {
      MemoryAccount.Reservation memory = account.reserve("surveying a CSV file");
      memory.add((long) PROFILE_BYTES * profiles.size());
      this.splitMemory = account.reserve("surveying a CSV file");
      this.records = file.records(input, skipped -> {}, Tokenizer.WINDOW, memory);
      this.tokenizer = records.tokenizer();
      this.cells =
          new Cells(
              tokenizer, file.structure().dialect(), Cells.Rules.ofTypedCells(options), memory);
      this.allowsPlainValues = cells.allowsPlainValues();
      cursors.add(records);
    }

    @Override
    public void open(CsvSplit newSplit) {
      splitMemory.resize(newSplit.text().bytesHeld());
      records.open(newSplit);
      split = newSplit;
      found = newProfiles();
      rows = 0;
    }

    @Override
    public boolean advance() {
      int count = 0;
      try {
        long before = tokenizer.position();
        count = records.next(Integer.MAX_VALUE);
        if (!file.packaging().certain()) {
          requireUtf8(before);
        }
      } finally {
        if (count == 0) {
          CsvSplit done = Objects.requireNonNull(split);
          add(new Piece(done.start(), done.end(), done.firstLine(), rows, totalsLine), found);
        }
      }
      for (int field = 0; field < found.size() && count > 0; field++) {
        study(field, count, found.get(field));
      }
      if (count > 0) {
        noteTotals(records.rows()[count - 1]);
      }
      rows += count;
      return count > 0;
    }

    /** The inspector answers this error by looking for another encoding. */
    private void requireUtf8(long from) {
      int start = (int) Math.max(0, from - tokenizer.positionOf(0));
      int end = (int) (tokenizer.position() - tokenizer.positionOf(0));
      int invalid = start < end ? CodePages.firstInvalid(tokenizer.data(), start, end) : -1;
      if (invalid >= 0) {
        throw tokenizer
            .fault(
                ErrorCode.INVALID_ENCODING, invalid, -1, "the text is not UTF-8; give its ENCODING")
            .exception();
      }
    }

    private void study(int field, int count, ColumnProfile profile) {
      DataType stated = outline.stated().get(field).map(ColumnDefinition::type).orElse(null);
      if (!isSettled(stated, profile)
          && (options.dateFormat != null || options.timestampFormat != null)) {
        tryFormats(field, count, profile);
      }
      boolean plain = allowsPlainValues && field < file.structure().fewestFields();
      int row = 0;
      while (row < count && !isSettled(stated, profile)) {
        // The first of each kind takes the slow way, which notes it as an example.
        if (plain && profile.count(ColumnProfile.Kind.NUMBER) > 0) {
          row = addPlainNumbers(field, row, count, profile);
        } else if (plain && profile.count(ColumnProfile.Kind.DATE) > 0) {
          row = addPlainDates(field, row, count, profile);
        }
        if (row < count) {
          int record = records.rows()[row++];
          if (cells.move(record, field)) {
            classify(record, profile);
          }
        }
      }
      profile.of(ColumnProfile.Kind.TEXT).count += count - row;
    }

    /** Whether no more values can change how the column is read. */
    private boolean isSettled(@Nullable DataType stated, ColumnProfile profile) {
      long texts = profile.count(ColumnProfile.Kind.TEXT);
      return stated == null
          ? texts > ENOUGH_TEXT
              && 4 * texts > profile.values()
              && profile.byDateFormat + profile.byTimestampFormat == 0
          : texts > 0 && !CellParsers.hasSpellings(stated);
    }

    /** Returns the first row that has anything else, or the count. */
    private int addPlainNumbers(int field, int from, int count, ColumnProfile profile) {
      byte[] data = tokenizer.data();
      int[] run = records.rows();
      int row = from;
      while (row < count
          && classifier.addPlainNumber(
              data, tokenizer.start(run[row], field), tokenizer.end(run[row], field), profile)) {
        row++;
      }
      profile.of(ColumnProfile.Kind.NUMBER).count += row - from;
      return row;
    }

    private int addPlainDates(int field, int from, int count, ColumnProfile profile) {
      byte[] data = tokenizer.data();
      int[] run = records.rows();
      int row = from;
      while (row < count
          && PlainValues.day(data, tokenizer.start(run[row], field), tokenizer.end(run[row], field))
              != PlainValues.NONE) {
        row++;
      }
      profile.of(ColumnProfile.Kind.DATE).count += row - from;
      return row;
    }

    private void classify(int record, ColumnProfile profile) {
      ColumnProfile.Kind kind = classifier.add(cells.data, cells.start, cells.end, profile);
      ColumnProfile.Sighting sighting = profile.of(kind);
      if (sighting.count++ == 0) {
        sighting.first = example(record);
      }
      if (profile.doubtful == null && classifier.wasDoubtful()) {
        profile.doubtful = example(record);
      }
    }

    private ColumnProfile.Example example(int record) {
      return new ColumnProfile.Example(
          tokenizer.lineOf(tokenizer.start(record, 0)),
          Excerpt.of(cells.data, cells.start, cells.end));
    }

    /** A format is tried on a column until it has failed more often than it has fitted. */
    private void tryFormats(int field, int count, ColumnProfile profile) {
      long seen = profile.values();
      for (int row = 0; row < count; row++) {
        if (cells.move(records.rows()[row], field)) {
          profile.byDateFormat +=
              seen <= 2 * profile.byDateFormat + 1 && fits(options.dateFormat) ? 1 : 0;
          profile.byTimestampFormat +=
              seen <= 2 * profile.byTimestampFormat + 1 && fits(options.timestampFormat) ? 1 : 0;
          seen++;
        }
      }
    }

    private boolean fits(@Nullable TimePattern format) {
      try {
        if (format != null) {
          format.readLocal(cells.text());
        }
        return format != null;
      } catch (BasaltException e) {
        return false;
      }
    }

    private void noteTotals(int record) {
      totalsLine = 0;
      for (int field = 0; field < found.size(); field++) {
        if (cells.move(record, field)) {
          boolean total = cells.end - cells.start < 16 && TOTAL.matcher(cells.text()).matches();
          totalsLine = total ? tokenizer.lineOf(tokenizer.start(record, 0)) : 0;
          return;
        }
      }
    }
  }
}
