package dev.basalt.shell;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each value whole on a line of its own, for rows too wide for a table. */
final class LinePrinter implements ResultPrinter {
  @Override
  public void print(ResultText result, Writer out) throws SQLException, IOException {
    List<String> names = result.names().stream().map(TerminalText::escape).toList();
    int width = names.stream().mapToInt(TerminalText::width).max().orElse(0);
    String gap = "";
    for (List<@Nullable String> row = result.next(); row != null; row = result.next()) {
      out.write(gap);
      for (int i = 0; i < names.size(); i++) {
        String value = row.get(i);
        out.write(TerminalText.pad(names.get(i), width, true) + " = ");
        out.write(value == null ? "NULL\n" : TerminalText.escape(value) + "\n");
      }
      gap = "\n";
    }
  }

  @Override
  public void printPlan(ResultText result, Writer out) throws SQLException, IOException {
    new TablePrinter(false).printPlan(result, out);
  }
}
