package dev.basalt.storage.csv;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds where the table in a sample starts, below any titles, and whether it has a header. */
final class TableFinder {
  private static final int MOST_TITLES = 100;
  private static final int MOST_FULL_TITLES = 20;
  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)[-?.]+|n/?a|#n/a|null|none|nil|[+-]?(nan|inf|infinity)|\\\\N");
  private static final Pattern REMARK = Pattern.compile("#+ \\S|#\\w+[ :]|```");
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /** The usual number of fields. */
  final int width;

  /** The row that is the header, or else the first of the data. */
  final int start;

  final boolean hasHeader;

  /** Whether the header stands as text over values of other kinds. */
  final boolean proven;

  private final Sample sample;
  private final List<Sample.Row> rows;
  private final ReadOptions options;
  private final int used;

  // What the later rows show of each column.
  private final boolean[] typed;
  private final boolean[] quoted;
  private final boolean[] dated;

  /** A short table may lie below more lines of details, if it is wider and set apart. */
  static TableFinder of(Sample sample, ReadOptions options) {
    List<Sample.Row> rows = sample.rows;
    TableFinder usual = new TableFinder(sample, options, 0);
    for (int index = Math.min(rows.size() - 2, MOST_FULL_TITLES); index > usual.start; index--) {
      if (rows.get(index).afterGap() && rows.get(index).extent() > usual.used) {
        TableFinder wider = new TableFinder(sample, options, index);
        if (wider.proven && wider.start == index) {
          return wider;
        }
      }
    }
    return usual;
  }

  /** The rows from {@code first} on give the table its shape. */
  private TableFinder(Sample sample, ReadOptions options, int first) {
    this.sample = sample;
    this.rows = sample.rows;
    this.options = options;
    this.width = usualWidth(rows.subList(first, rows.size()));
    this.used =
        rows.stream()
            .filter(row -> row.fields() == width)
            .mapToInt(Sample.Row::extent)
            .max()
            .orElse(0);
    this.typed = new boolean[used];
    this.quoted = new boolean[used];
    this.dated = new boolean[used];
    study(rows.subList(Math.min(rows.size(), Math.max(first + 1, rows.size() / 2)), rows.size()));

    boolean titles =
        options.autoDetect && options.skip == null && !Objects.equals(options.header, false);
    int header =
        provenHeader(titles ? Math.min(rows.size(), MOST_TITLES) : Math.min(rows.size(), 1));
    this.proven = header >= 0;
    this.start = proven ? header : titles ? plainTitles() : 0;
    this.hasHeader = proven || (start < rows.size() && isAllText(rows.get(start)));
  }

  /** The number of fields that accounts for the most delimiters. */
  private static int usualWidth(List<Sample.Row> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .collect(
                Collectors.groupingBy(Sample.Row::fields, TreeMap::new, Collectors.counting()));
    return counts.keySet().stream()
        .filter(fields -> fields > 0)
        .max(
            Comparator.comparingDouble(
                fields ->
                    (counts.getOrDefault(fields, 0L) - 0.99)
                        * (fields == 1 ? 0.01 : Math.sqrt(fields))))
        .orElse(1);
  }

  private void study(List<Sample.Row> later) {
    List<Sample.Row> fitting = later.stream().filter(this::fits).toList();
    for (int column = 0; column < used; column++) {
      int values = 0;
      int typedValues = 0;
      for (Sample.Row row : fitting) {
        Sample.Cell cell = row.cell(column);
        values += cell.isFilled() && (cell.isTyped() || !isPlaceholder(cell)) ? 1 : 0;
        typedValues += cell.isTyped() ? 1 : 0;
        quoted[column] |= cell.isTyped() && cell.quoted();
        dated[column] |= cell.kind() == ColumnProfile.Kind.DATE;
      }
      typed[column] = typedValues > 0 && 2 * typedValues >= values;
    }
  }

  /** Whether a row has the table's shape, give or take empty fields at its end. */
  boolean fits(Sample.Row row) {
    return row.fields() > 0
        && (options.nullPadding
            || row.fields() == width
            || (row.fields() >= used && row.extent() <= width));
  }

  /** Whether the table starts with a row of its own shape. */
  boolean isAnchored() {
    return start < rows.size() && fits(rows.get(start)) && rows.get(start).fields() > 1;
  }

  /** The share of the rows from one on that have the table's shape. */
  double shareFitting(int from) {
    return rows.stream().skip(from).filter(row -> fits(row) && row.fields() > 1).count()
        / Math.max(1.0, rows.size() - from);
  }

  private int provenHeader(int limit) {
    int header = -1;
    for (int index = 0; index < limit; index++) {
      if (isHeaderLike(index)
          && onlyTitlesBefore(index)
          && (header < 0 || supersedes(index, header))) {
        header = index;
      }
    }
    return header;
  }

  private boolean isHeaderLike(int index) {
    Sample.Row row = rows.get(index);
    if (!fits(row) || index == rows.size() - 1) {
      return false;
    }
    int labels = 0;
    int values = 0;
    for (int column = 0; column < used; column++) {
      Sample.Cell cell = row.cell(column);
      labels += typed[column] && isLabel(cell, column) && !isPlaceholder(cell) ? 1 : 0;
      values += cell.isTyped() && !isLabel(cell, column) ? 1 : 0;
    }
    return (labels > 0 && (index == 0 || values == 0))
        || (values > 1 && namesYears(row, rows.get(index + 1)));
  }

  /** Text, or a value that differs from those below it: a date over numbers, or one in quotes. */
  private boolean isLabel(Sample.Cell cell, int column) {
    if (!cell.isTyped() || column >= used || rows.size() < 2) {
      return cell.isFilled() && !cell.isTyped();
    }
    return (cell.kind() == ColumnProfile.Kind.DATE && typed[column] && !dated[column])
        || (cell.quoted() && !quoted[column] && !cell.text().contains(sample.dialect.delimiter()));
  }

  private static boolean isPlaceholder(Sample.Cell cell) {
    return PLACEHOLDER.matcher(cell.text().strip()).matches();
  }

  /** As in "country,2023,2024". */
  private boolean namesYears(Sample.Row row, Sample.Row next) {
    int previous = 0;
    for (int column = 0; column < used; column++) {
      if (row.cell(column).isTyped()) {
        String text = row.cell(column).text().strip();
        if (!YEAR.matcher(text).matches()
            || YEAR.matcher(next.cell(column).text().strip()).matches()) {
          return false;
        }
        int year = Integer.parseInt(text);
        if (previous != 0 && Math.abs(year - previous) != 1) {
          return false;
        }
        previous = year;
      }
    }
    return true;
  }

  private boolean isAllText(Sample.Row row) {
    return row.filled() > 0
        && IntStream.range(0, row.cells().size())
            .allMatch(column -> !row.cell(column).isFilled() || isLabel(row.cell(column), column));
  }

  /** Whether a row has a value where the table has values of that sort. */
  private boolean isData(Sample.Row row) {
    return IntStream.range(0, used).anyMatch(column -> typed[column] && row.cell(column).isTyped());
  }

  /** A data frame's index has no name, and that makes its header no thinner. */
  private static int fullness(Sample.Row row) {
    return row.filled() + (!row.cell(0).isFilled() && row.cell(1).isFilled() ? 1 : 0);
  }

  private boolean onlyTitlesBefore(int index) {
    Sample.Row header = rows.get(index);
    boolean setApart = header.afterGap() || (index > 0 && rows.get(index - 1).filled() == 0);
    for (Sample.Row row : rows.subList(0, index)) {
      boolean thinner = !fits(row) || fullness(row) < fullness(header);
      boolean looksLikeData = isData(row) && (fits(row) || row.cell(0).isTyped());
      boolean plain = (thinner || isRemark(row)) && !looksLikeData && !isNarrowHeader(row, header);
      if (!plain && !(setApart && index <= MOST_FULL_TITLES)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row may be the true header, above a row with a stray delimiter. */
  private boolean isNarrowHeader(Sample.Row row, Sample.Row below) {
    return !fits(row)
        && row.filled() >= Math.max(2, below.filled() - 1)
        && isAllText(row)
        && !isRemark(row)
        && !row.cell(0).text().endsWith(":")
        && !row.cell(1).text().startsWith(" ");
  }

  /** A comment, or the fence around text that was copied from Markdown. */
  private static boolean isRemark(Sample.Row row) {
    return !row.cell(0).quoted() && REMARK.matcher(row.cell(0).text()).lookingAt();
  }

  /** Whether the earlier of two rows that could head the table is only a title. */
  private boolean supersedes(int later, int earlier) {
    Sample.Row row = rows.get(later);
    int thin = fullness(rows.get(earlier));
    if (fullness(row) > thin && (2 * thin <= fullness(row) + 1 || !isData(rows.get(earlier + 1)))) {
      return true;
    }
    if (isRemark(rows.get(earlier)) && thin == 1 && !isData(rows.get(earlier + 1))) {
      return true;
    }
    return fullness(row) >= thin
        && (row.afterGap()
            || (rows.get(later - 1).filled() == 0
                && rows.get(earlier).cell(0).text().contains(" ")))
        && !rows.get(later + 1).afterGap()
        && (!isAllText(rows.get(earlier))
            || rows.subList(earlier + 1, later).stream().noneMatch(this::isData));
  }

  /** With no header to prove them titles, rows must be set apart or be a lone phrase. */
  private int plainTitles() {
    int index = 0;
    boolean phrases = true;
    while (index < Math.min(rows.size(), MOST_TITLES)
        && (!fits(rows.get(index)) || isLoneText(rows.get(index)))) {
      Sample.Row row = rows.get(index++);
      if (row.fields() == 0 || row.cell(0).isTyped()) {
        return 0;
      }
      String text = row.cell(0).text().strip();
      phrases &= isRemark(row) || (isLoneText(row) && (text.contains(" ") || width > 2));
    }
    if (index == 0 || index == rows.size() || !fits(rows.get(index))) {
      return 0;
    }
    Sample.Row first = rows.get(index);
    // "Doe, Jane" under "full name" is a value of a single column.
    boolean prose = first.cell(1).text().startsWith(" ") && sample.dialect.delimiter().equals(",");
    boolean setApart =
        first.afterGap() && !(index + 1 < rows.size() && rows.get(index + 1).afterGap());
    return setApart
            || (phrases
                && !prose
                && isAllText(first)
                && rows.subList(index, rows.size() - 1).stream().allMatch(this::fits))
        ? index
        : 0;
  }

  private boolean isLoneText(Sample.Row row) {
    return used > 1 && row.extent() == 1 && !row.cell(0).isTyped();
  }
}
