package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles a file's {@link Outline} from the options and a sample in its dialect. */
final class Outliner {
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{N}_ ]*+(?<! )");

  private final Sample sample;
  private final TableFinder table;
  private final ReadOptions options;
  private final String file;
  private final int start;
  private final Sample.@Nullable Row header;
  private final List<Sample.Row> data;

  Outliner(Sample sample, TableFinder table, ReadOptions options, String file) {
    this.sample = sample;
    this.table = table;
    this.options = options;
    this.file = file;
    List<Sample.Row> rows = sample.rows;
    int first = firstRow();
    boolean hasHeader = first < rows.size() && isHeader(rows.get(first), first == table.start);
    // Rows that COPY passes over must be above a header that it is sure of.
    this.start = hasHeader || options.columns.isEmpty() ? first : 0;
    this.header = hasHeader ? rows.get(start) : null;
    this.data =
        rows.stream().skip(hasHeader ? start + 1 : start).filter(row -> row.fields() > 0).toList();
  }

  /** Stated names find their header below titles that are too like it for the finder. */
  private int firstRow() {
    if (options.autoDetect && options.skip == null && !Objects.equals(options.header, false)) {
      for (int index = 0; index < sample.rows.size() && index <= table.start + 2; index++) {
        Sample.Row row = sample.rows.get(index);
        if (hasStatedNames(row)) {
          return index;
        }
        if (index >= table.start
            && (table.proven
                ? row.cells().stream().anyMatch(Sample.Cell::isTyped)
                : row.filled() >= options.columns.size())) {
          break;
        }
      }
    }
    return table.start;
  }

  private boolean isHeader(Sample.Row row, boolean found) {
    if (options.header != null || !options.autoDetect) {
      return Objects.equals(options.header, true) && row.fields() > 0;
    }
    if (options.columns.isEmpty()) {
      return table.hasHeader;
    }
    int typed = 0;
    for (int field = 0; field < options.columns.size(); field++) {
      DataType type = options.columns.get(field).type();
      if (type.layout() != TypeKind.Layout.BYTES) {
        Sample.Cell cell = row.cell(field);
        if (!cell.isFilled()
            || cell.isTyped()
            || options.nullTexts.contains(cell.text())
            || isValue(cell, type)) {
          return hasStatedNames(row);
        }
        typed++;
      }
    }
    // One bad value in a first line is a fault to report, and no reason for COPY to drop the line.
    return hasStatedNames(row) || (found && typed >= (options.isCopy ? 2 : 1));
  }

  private static boolean isValue(Sample.Cell cell, DataType type) {
    try {
      ValueParser.parse(type, cell.text());
      return true;
    } catch (BasaltException e) {
      return false;
    }
  }

  /** Whether most of the stated columns' names are in the row. */
  private boolean hasStatedNames(Sample.Row row) {
    Set<String> found = new HashSet<>(ColumnNames.keys(names(row)));
    long matches =
        options.columns.stream()
            .filter(column -> found.contains(ColumnNames.key(column.name())))
            .count();
    return 2 * matches > options.columns.size();
  }

  private static List<String> names(Sample.Row row) {
    return row.cells().stream().map(cell -> ColumnNames.clean(cell.text())).toList();
  }

  Outline outline(CsvSplit text, Consumer<String> warnings) {
    int usual =
        data.isEmpty()
            ? 0
            : data.stream().anyMatch(row -> row.fields() == table.width)
                ? table.width
                : data.get(0).fields();
    int columns = columnCount(usual);
    if (columns > Structure.MAX_COLUMNS) {
      throw fault(
          ErrorCode.LIMIT_EXCEEDED,
          "there are more than the limit of %d columns; check DELIMITER"
              .formatted(Structure.MAX_COLUMNS));
    }
    List<ColumnDefinition> given = inFileOrder();
    List<String> written = header == null ? List.of() : names(header);
    List<String> names =
        given.isEmpty()
            ? ColumnNames.complete(written, columns, options)
            : given.stream().map(ColumnDefinition::name).toList();
    int named =
        Math.max(
            Math.max(
                given.size(), Math.max(options.names.size(), header == null ? 0 : header.extent())),
            positionalTypes());
    if (named > columns
        || (header != null && header.fields() < given.size() && !options.nullPadding)) {
      throw fault(
          ErrorCode.BAD_FILE_FORMAT,
          "the %s has %d field%s, not %d as %s; check the columns and DELIMITER (now %s)"
              .formatted(
                  header == null ? "record" : "header",
                  given.isEmpty() || header == null ? columns : header.fields(),
                  (given.isEmpty() || header == null ? columns : header.fields()) == 1 ? "" : "s",
                  given.isEmpty() ? named : given.size(),
                  options.isCopy ? "COPY fills" : "the options state",
                  ValueText.quote(sample.dialect.delimiter())));
    }
    if (start > 0) {
      warnings.accept(
          "In %s, the lines before line %d are taken for a title, and passed over; if they are data, give the option skip = 0"
              .formatted(file, sample.rows.get(start).line()));
    }
    // The last row may be the one that is cut short.
    List<Sample.Row> whole = data.subList(0, Math.max(Math.min(1, data.size()), data.size() - 1));
    boolean uniform = whole.stream().allMatch(row -> row.fields() == usual);
    boolean trailing =
        usual > columns && data.get(0).fields() == usual && data.get(0).extent() <= columns;
    int most = trailing ? usual : columns;
    int needed =
        Math.max(
            named, Math.min(columns, data.stream().mapToInt(Sample.Row::extent).max().orElse(0)));
    int fewest =
        options.nullPadding
            ? 1
            : uniform && usual == most ? most : header == null && !trailing ? columns : needed;
    Sample.Row first = start > 0 ? sample.rows.get(start) : null;
    Structure structure =
        new Structure(
            sample.dialect,
            header != null ? header.end() : first != null ? first.start() : text.start(),
            header != null ? header.nextLine() : first != null ? first.line() : text.firstLine(),
            names,
            fewest,
            most,
            !options.keepsEmptyRows(),
            true);
    return new Outline(
        structure,
        stated(given, names),
        named,
        header != null,
        new Padding(header, data),
        quotesAll());
  }

  private int columnCount(int usual) {
    if (!options.columns.isEmpty()) {
      return options.columns.size();
    }
    int columns =
        header != null
            ? header.fields() > Structure.MAX_COLUMNS
                ? header.fields()
                : Math.max(header.extent(), Math.min(header.fields(), usual))
            : options.ignoreErrors || data.isEmpty() ? usual : data.get(0).fields();
    if (options.nullPadding || data.isEmpty()) {
      columns =
          data.stream()
              .mapToInt(Sample.Row::extent)
              .reduce(Math.max(columns, options.names.size()), Math::max);
    }
    return Math.max(1, columns);
  }

  private int positionalTypes() {
    return (int) options.types.stream().filter(type -> type.name().isEmpty()).count();
  }

  /** COPY's columns in the order of a header that has all their names, or else as they are. */
  private List<ColumnDefinition> inFileOrder() {
    if (header == null || !options.matchesNames) {
      return options.columns;
    }
    List<String> found = ColumnNames.keys(names(header).subList(0, header.extent()));
    Map<String, ColumnDefinition> byName = new HashMap<>();
    options.columns.forEach(column -> byName.put(ColumnNames.key(column.name()), column));
    if (found.size() == options.columns.size()
        && byName.keySet().equals(new HashSet<>(found))
        && byName.size() == found.size()) {
      return found.stream().map(name -> Objects.requireNonNull(byName.get(name))).toList();
    }
    for (int field = 0; field < Math.min(found.size(), options.columns.size()); field++) {
      ColumnDefinition column = byName.get(found.get(field));
      if (column != null
          && found.size() == options.columns.size()
          && !column.equals(options.columns.get(field))) {
        throw fault(
            ErrorCode.BAD_FILE_FORMAT,
            "the header has the column %s in another place than the table; list the columns in the file's order after the table's name"
                .formatted(Excerpt.name(column.name())));
      }
    }
    return options.columns;
  }

  private List<Optional<ColumnDefinition>> stated(
      List<ColumnDefinition> given, List<String> names) {
    if (!given.isEmpty()) {
      return given.stream().map(Optional::of).toList();
    }
    List<Optional<ColumnDefinition>> stated = new ArrayList<>();
    for (String name : names) {
      boolean text = options.allVarchar || !options.autoDetect;
      stated.add(
          text
              ? Optional.of(new ColumnDefinition(name, DataType.VARCHAR, true))
              : Optional.empty());
    }
    for (int index = 0; index < options.types.size(); index++) {
      DataType.Field type = options.types.get(index);
      int field =
          type.name().isEmpty()
              ? index
              : ColumnNames.find(type.name(), names, "types", options, file);
      if (field >= 0) {
        stated.set(field, Optional.of(new ColumnDefinition(names.get(field), type.type(), true)));
      }
    }
    return stated;
  }

  /** Our own output never quotes a plain name, so its empty strings stay empty strings. */
  private boolean quotesAll() {
    return options.autoDetect
        && header != null
        && header.cells().stream()
            .anyMatch(cell -> !cell.isTyped() && WORD.matcher(cell.text()).matches())
        && Stream.concat(Stream.of(header), data.stream())
            .allMatch(
                row -> row.cells().stream().limit(header.extent()).allMatch(Sample.Cell::quoted));
  }

  private BasaltException fault(ErrorCode code, String problem) {
    long line = start < sample.rows.size() ? sample.rows.get(start).line() : 1;
    return new Fault.Maker(file, List.of()).at(line, -1, code, problem).exception();
  }
}
