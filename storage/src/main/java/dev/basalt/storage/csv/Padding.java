package dev.basalt.storage.csv;

import dev.basalt.core.text.ValueText;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the spaces that lay a file out from those that are part of its text. */
final class Padding {
  private static final int FEWEST_ALIGNED = 5;

  private final List<Sample.Row> data;
  private final boolean aroundDelimiters;

  Padding(Sample.@Nullable Row header, List<Sample.Row> data) {
    this.data = data;
    this.aroundDelimiters = isHabit(header, true) || isHabit(header, false);
  }

  /** Whether every delimiter has a space after it, or every one before it. */
  private boolean isHabit(Sample.@Nullable Row header, boolean after) {
    Predicate<String> padded = text -> after ? text.startsWith(" ") : text.endsWith(" ");
    List<String> texts = data.stream().flatMap(row -> besideDelimiters(row, after)).toList();
    boolean inHeader = header != null && besideDelimiters(header, after).anyMatch(padded);
    return texts.size() >= (inHeader ? 1 : 2) && texts.stream().allMatch(padded);
  }

  private static Stream<String> besideDelimiters(Sample.Row row, boolean after) {
    List<Sample.Cell> cells = row.cells();
    return cells.subList(after ? 1 : 0, after ? cells.size() : cells.size() - 1).stream()
        .filter(cell -> !cell.quoted() && !cell.text().isEmpty())
        .map(Sample.Cell::text);
  }

  /** Whether a column's spaces follow the delimiters, or bring its cells to one width. */
  boolean isLayout(int column) {
    if (aroundDelimiters) {
      return true;
    }
    List<String> texts = unquoted(column).map(row -> row.cell(column).text()).toList();
    // A few texts may be of one length by chance.
    String padding = texts.size() < FEWEST_ALIGNED ? "  " : " ";
    return texts.size() > 1
        && texts.stream().mapToInt(text -> text.codePointCount(0, text.length())).distinct().count()
            == 1
        && texts.stream().anyMatch(text -> text.endsWith(padding) || text.startsWith(padding));
  }

  /** The first unquoted cell of a column with a space at either end. */
  ColumnProfile.@Nullable Example firstPadded(int column) {
    return unquoted(column)
        .filter(
            row -> row.cell(column).text().startsWith(" ") || row.cell(column).text().endsWith(" "))
        .map(row -> new ColumnProfile.Example(row.line(), ValueText.quote(row.cell(column).text())))
        .findFirst()
        .orElse(null);
  }

  private Stream<Sample.Row> unquoted(int column) {
    return data.stream()
        .filter(row -> !row.cell(column).quoted() && !row.cell(column).text().isEmpty());
  }
}
