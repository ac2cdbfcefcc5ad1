package dev.basalt.shell;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Aligned columns of any width, for files, pipes and Markdown. */
final class TablePrinter implements ResultPrinter {
  // Widths come from this many rows, so that a result of any size streams.
  static final int MEASURED_ROWS = 10_000;
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\|`*<\\[&~]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})");

  private final boolean markdown;

  TablePrinter(boolean markdown) {
    this.markdown = markdown;
  }

  @Override
  public void print(ResultText result, Writer out) throws SQLException, IOException {
    List<List<String>> measured = new ArrayList<>();
    measured.add(cells(result.names()));
    List<@Nullable String> row = result.next();
    for (; row != null && measured.size() <= MEASURED_ROWS; row = result.next()) {
      measured.add(cells(row));
    }
    int[] widths = new int[result.headings().size()];
    for (List<String> cells : measured) {
      Arrays.setAll(widths, i -> Math.max(widths[i], TerminalText.width(cells.get(i))));
    }

    String rule = rule(result.headings(), widths);
    String border = markdown ? "" : rule;
    out.write(border + line(measured.get(0), result.headings(), widths) + rule);
    for (List<String> cells : measured.subList(1, measured.size())) {
      out.write(line(cells, result.headings(), widths));
    }
    long count = measured.size() - 1L;
    for (; row != null; row = result.next()) {
      out.write(line(cells(row), result.headings(), widths));
      count++;
    }
    if (markdown) {
      out.write("\n");
    } else {
      out.write((count == 0 ? "" : border) + count + (count == 1 ? " row\n" : " rows\n"));
    }
  }

  @Override
  public void printPlan(ResultText result, Writer out) throws SQLException, IOException {
    String fence = markdown ? "```\n" : "";
    for (List<@Nullable String> row = result.next(); row != null; row = result.next()) {
      out.write(fence + TerminalText.escapeLines(String.valueOf(row.get(0))) + "\n" + fence);
    }
  }

  private List<String> cells(List<? extends @Nullable String> row) {
    List<String> cells = new ArrayList<>(row.size());
    for (String value : row) {
      if (value == null) {
        cells.add("NULL");
      } else {
        cells.add(
            TerminalText.escape(markdown ? MARKUP.matcher(value).replaceAll("\\\\$0") : value));
      }
    }
    return cells;
  }

  private String rule(List<ResultText.Heading> headings, int[] widths) {
    String corner = markdown ? "|" : "+";
    StringBuilder rule = new StringBuilder(corner);
    for (int i = 0; i < widths.length; i++) {
      boolean marksRight = markdown && headings.get(i).kind() == ResultText.Kind.NUMBER;
      rule.append("-".repeat(widths[i] + 1)).append(marksRight ? ':' : '-').append(corner);
    }
    return rule.append('\n').toString();
  }

  private static String line(List<String> cells, List<ResultText.Heading> headings, int[] widths) {
    StringBuilder line = new StringBuilder("|");
    for (int i = 0; i < widths.length; i++) {
      boolean right = headings.get(i).kind() == ResultText.Kind.NUMBER;
      line.append(' ').append(TerminalText.pad(cells.get(i), widths[i], right)).append(" |");
    }
    return line.append('\n').toString();
  }
}
