package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.SeekableInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** COPY's reading of a file to the letter: as the options and their defaults say, with no guess. */
final class LiteralLayout {
  /** How much of a file must load to the letter for all of it to be read so. */
  static final int TRIAL_BYTES = 256 << 10;

  private final SeekableInput input;
  private final ReadOptions options;
  private final FileContext context;
  private final List<String> names;
  private final List<String> remarks = new ArrayList<>();

  LiteralLayout(SeekableInput input, ReadOptions options, FileContext context) {
    this.input = input;
    this.options = options;
    this.context = context;
    this.names = options.columns.stream().map(ColumnDefinition::name).toList();
  }

  /** The layout, or null if the start of the file cannot be read so. */
  @Nullable CsvLayout attempt(Packaging packaging) {
    remarks.clear();
    try (MemoryAccount memory = context.memory().openSibling()) {
      FileContext trial =
          new FileContext(memory, context.workers(), context.cancellation(), warning -> {});
      try (Text text = packaging.open(input, trial)) {
        Structure structure = structure(text, memory.reserve("reading a CSV file"));
        return structure == null
            ? null
            : tried(new CsvFile(packaging, structure, options), text, trial);
      }
    } catch (BasaltException e) {
      if (e.isDataError() || e.code() == ErrorCode.NOT_NULL_VIOLATION) {
        return null;
      }
      throw e;
    }
  }

  private @Nullable Structure structure(Text text, MemoryAccount.Reservation memory) {
    int columns = names.size();
    CsvSplit rest = Preamble.stated(text, options).rest();
    Dialect dialect = options.dialect();
    Tokenizer tokenizer =
        new Tokenizer(
            dialect,
            columns,
            false,
            new Fault.Maker(Excerpt.file(input), names),
            Tokenizer.WINDOW,
            memory);
    tokenizer.open(rest);
    long start = rest.start();
    long line = rest.firstLine();
    if (Objects.equals(options.header, true) && next(tokenizer)) {
      boolean fits = tokenizer.fieldCount(0) == columns || hasTrailingDelimiter(tokenizer);
      if (!fits || (options.matchesNames && reorders(keys(tokenizer, memory)))) {
        return null;
      }
      start = tokenizer.position();
      line = tokenizer.nextLine();
    }
    boolean any = next(tokenizer);
    if (any && tokenizer.fieldCount(0) >= columns) {
      remarkOnFirstRow(tokenizer, memory);
    }
    // Allowing it line by line would hide a stray delimiter in a line whose last field is empty.
    int fields = any && hasTrailingDelimiter(tokenizer) ? columns + 1 : columns;
    return new Structure(
        dialect, start, line, names, options.nullPadding ? 1 : fields, fields, false, false);
  }

  /** Warnings of what the last attempt loads, but detection would not. */
  List<String> remarks() {
    return remarks;
  }

  private void remarkOnFirstRow(Tokenizer row, MemoryAccount.Reservation memory) {
    String place = "In %s, line %d".formatted(Excerpt.file(input), row.lineOf(row.start(0, 0)));
    if (!Objects.equals(options.header, false)
        && keys(row, memory).equals(ColumnNames.keys(names))) {
      remarks.add(
          place
              + " has the names of the columns, and is loaded as a row; if it is a header, give HEADER true, and SKIP for any lines above it");
    }
    boolean padded =
        IntStream.range(1, names.size())
            .allMatch(
                field ->
                    row.end(0, field) > row.start(0, field)
                        && row.data()[row.start(0, field)] == ' ');
    if (padded
        && options.trim == null
        && options.columns.stream()
            .skip(1)
            .anyMatch(column -> column.type().equals(DataType.VARCHAR))) {
      remarks.add(
          place
              + " has a space after every delimiter, which text keeps; to drop such spaces, give TRIM true");
    }
  }

  private static boolean next(Tokenizer tokenizer) {
    return tokenizer.next(
            1,
            fault -> {
              throw fault.exception();
            })
        > 0;
  }

  private boolean hasTrailingDelimiter(Tokenizer tokenizer) {
    return tokenizer.fieldCount(0) == names.size() + 1
        && tokenizer.isBareFrom(0, tokenizer.end(0, names.size() - 1));
  }

  private List<String> keys(Tokenizer tokenizer, MemoryAccount.Reservation memory) {
    Cells cells = new Cells(tokenizer, options.dialect(), Cells.Rules.VERBATIM, memory);
    return IntStream.range(0, names.size())
        .mapToObj(field -> cells.move(0, field) ? ColumnNames.key(cells.text().strip()) : "")
        .toList();
  }

  /** Fields fill columns by position, which cannot be meant if the header reorders their names. */
  private boolean reorders(List<String> found) {
    List<String> expected = ColumnNames.keys(names);
    return !found.equals(expected) && new HashSet<>(found).equals(new HashSet<>(expected));
  }

  private @Nullable CsvLayout tried(CsvFile file, Text text, FileContext trial) {
    List<CsvColumn> columns = IntStream.range(0, names.size()).mapToObj(this::column).toList();
    List<DataType> types = options.columns.stream().map(ColumnDefinition::type).toList();
    List<FileLayout.Selected> all =
        IntStream.range(0, types.size())
            .mapToObj(field -> new FileLayout.Selected(field, types.get(field)))
            .toList();
    CsvReader reader = new CsvReader(file, columns, all, input, trial, Tokenizer.WINDOW);
    Structure structure = file.structure();
    reader.open(new CsvSplit(text, structure.start(), Text.END, structure.firstLine()));
    Vector[] vectors = Vector.of(types);
    long rows = 0;
    int found;
    do {
      Arrays.stream(vectors).forEach(Vector::clear);
      found = reader.appendNext(Integer.MAX_VALUE, vectors);
      rows += found;
    } while (found > 0 && reader.tokenizer().position() < TRIAL_BYTES);
    // Spaces before quotes suggest spaces before the other fields too, which detection drops.
    if (reader.tokenizer().sawSpaceBeforeQuote()) {
      return null;
    }
    double share =
        found == 0 ? 1 : Math.min(1, reader.tokenizer().position() / (double) input.length());
    return new CsvLayout(file, columns, (long) (rows / share), List.of(), false);
  }

  private CsvColumn column(int field) {
    boolean trim = Objects.equals(options.trim, true);
    // Writers that quote every field write NULL as "", which only text could take for a value.
    boolean quotedNulls =
        Objects.requireNonNullElse(options.allowQuotedNulls, options.nullTexts.equals(List.of("")));
    return new CsvColumn(
        options.columns.get(field),
        field,
        null,
        new Cells.Rules(
            options.nullTextsOf(names.get(field)),
            Objects.equals(options.allowQuotedNulls, true),
            trim,
            false),
        new Cells.Rules(options.nullTexts, quotedNulls, trim, false),
        true,
        ColumnClaims.NONE);
  }
}
