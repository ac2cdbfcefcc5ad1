package dev.basalt.shell;

import dev.basalt.shell.ColumnLayout.Need;
import dev.basalt.shell.ColumnLayout.Slot;
import dev.basalt.shell.ResultText.Heading;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One result as a table no wider than the terminal. It prints a page of rows at a time, and starts
 * a new heading if a page needs other widths.
 */
final class FittedTablePrinter implements ResultPrinter {
  private static final int LEAST_TEXT_CELLS = 12;
  // Bounds what a page holds of a huge value, even one of nothing but combining marks.
  private static final int MAX_CHARS_PER_CELL = 8;

  /** The left corner, the junction and the right corner of each rule, and the two lines. */
  private record Frame(String top, String middle, String bottom, String across, String down) {
    static final Frame PLAIN = new Frame("+++", "+++", "+++", "-", "|");
    static final Frame BOX = new Frame("┌┬┐", "├┼┤", "└┴┘", "─", "│");
  }

  private final Screen screen;
  private final long maxRows;
  private final List<String> notes;
  private final Frame frame;
  private final int terminalWidth;
  private List<Heading> headings = List.of();
  private List<Slot> slots = List.of();
  private int[] valueWidths = {};
  private boolean hasCutValues;

  /** Adds to the notes what it counted and what it left out. */
  FittedTablePrinter(Screen screen, long maxRows, List<String> notes) {
    this.screen = screen;
    this.maxRows = maxRows;
    this.notes = notes;
    this.frame = screen.isPrompting() ? Frame.BOX : Frame.PLAIN;
    this.terminalWidth = screen.columns();
  }

  @Override
  public void print(ResultText result, Writer out) throws SQLException, IOException {
    headings = result.headings();
    valueWidths = new int[headings.size()];
    long shown = 0;
    List<List<@Nullable String>> page;
    do {
      page = readPage(result, Math.min(TablePrinter.MEASURED_ROWS, maxRows - shown));
      layOut(out, !page.isEmpty());
      for (List<@Nullable String> row : page) {
        out.write(line(row::get, null));
      }
      shown += page.size();
    } while (page.size() == TablePrinter.MEASURED_ROWS);
    if (shown > 0) {
      out.write(rule(frame.bottom()));
    }
    // The first rows should not wait for the count of a huge result.
    out.flush();
    summarize(shown, shown == maxRows ? result.skipRest() : 0);
  }

  @Override
  public void printPlan(ResultText result, Writer out) throws SQLException, IOException {
    new TablePrinter(false).printPlan(result, out);
  }

  private List<List<@Nullable String>> readPage(ResultText result, long limit) throws SQLException {
    List<List<@Nullable String>> page = new ArrayList<>();
    List<@Nullable String> row;
    while (page.size() < limit && (row = result.next()) != null) {
      for (int i = 0; i < row.size(); i++) {
        String value = row.get(i);
        String cell = value == null ? null : cell(value);
        row.set(i, cell);
        valueWidths[i] = Math.max(valueWidths[i], TerminalText.width(cell == null ? "NULL" : cell));
      }
      page.add(row);
    }
    return page;
  }

  private String cell(String value) {
    int limit = MAX_CHARS_PER_CELL * terminalWidth;
    return TerminalText.escape(
        value.length() > limit ? value.substring(0, limit) + TerminalText.ELLIPSIS : value);
  }

  private void layOut(Writer out, boolean hasRows) throws IOException {
    List<Need> needs = new ArrayList<>();
    for (int i = 0; i < valueWidths.length; i++) {
      int named = Math.max(valueWidths[i], TerminalText.width(name(i)));
      int least =
          Math.max(
              Math.min(named, LEAST_TEXT_CELLS), headings.get(i).cuttable() ? 1 : valueWidths[i]);
      int typed = screen.isPrompting() ? TerminalText.width(type(i)) : 0;
      needs.add(new Need(least, Math.max(named, typed)));
    }
    List<Slot> fitted = ColumnLayout.fit(needs, terminalWidth);
    for (Slot slot : fitted) {
      hasCutValues |=
          slot.column() != ColumnLayout.GAP && slot.width() < valueWidths[slot.column()];
    }
    if (fitted.equals(slots)) {
      return;
    }
    if (!slots.isEmpty()) {
      out.write(rule(frame.bottom()));
    }
    slots = fitted;
    out.write(rule(frame.top()) + line(this::name, Style.STRONG));
    if (screen.isPrompting()) {
      out.write(line(this::type, Style.FAINT));
    }
    out.write(rule(hasRows ? frame.middle() : frame.bottom()));
  }

  private String name(int column) {
    return cell(headings.get(column).name());
  }

  private String type(int column) {
    return cell(headings.get(column).type().toLowerCase(Locale.ROOT));
  }

  private String rule(String corners) {
    StringBuilder rule = new StringBuilder();
    for (Slot slot : slots) {
      rule.append(corners.charAt(rule.isEmpty() ? 0 : 1));
      rule.append(frame.across().repeat(slot.width() + 2));
    }
    return screen.paint(Style.FAINT, rule.append(corners.charAt(2)).toString()) + "\n";
  }

  private String line(IntFunction<@Nullable String> cells, @Nullable Style style) {
    String border = screen.paint(Style.FAINT, frame.down());
    StringBuilder line = new StringBuilder(border);
    for (Slot slot : slots) {
      boolean isGap = slot.column() == ColumnLayout.GAP;
      String cell = isGap ? TerminalText.ELLIPSIS : cells.apply(slot.column());
      boolean right = !isGap && headings.get(slot.column()).kind() == ResultText.Kind.NUMBER;
      String text = TerminalText.clip(cell == null ? "NULL" : cell, slot.width());
      text = TerminalText.pad(text, slot.width(), right);
      Style look = isGap || cell == null ? Style.FAINT : style;
      line.append(' ').append(look == null ? text : screen.paint(look, text));
      line.append(' ').append(border);
    }
    return line.append('\n').toString();
  }

  private void summarize(long shown, long skipped) {
    long rows = shown + skipped;
    notes.add(
        rows
            + (rows == 1 ? " row" : " rows")
            + (skipped > 0 ? " (" + shown + " shown; see .maxrows)" : ""));
    long columns = slots.stream().filter(slot -> slot.column() != ColumnLayout.GAP).count();
    if (columns < headings.size()) {
      notes.add(headings.size() + " columns (" + columns + " shown; see .mode line)");
    } else if (hasCutValues) {
      notes.add("values cut (see .mode line)");
    }
  }
}
