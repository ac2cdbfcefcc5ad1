package dev.basalt.shell;

import java.util.ArrayList;
import java.util.List;

/** Shares a terminal's width among columns: long text is cut first, then middle columns go. */
final class ColumnLayout {
  /** Stands for the columns that are left out. */
  static final int GAP = -1;

  // A border and a space on each side of the value.
  private static final int FRAME_CELLS = 3;

  /** The cells that a column can do with, and those that would show all of it. */
  record Need(int least, int whole) {}

  /** A column of the result, or the {@link #GAP}, and the cells for its values. */
  record Slot(int column, int width) {}

  private ColumnLayout() {}

  static List<Slot> fit(List<Need> needs, int terminalWidth) {
    List<Integer> shown = choose(needs, terminalWidth - 1);
    int room = terminalWidth - 1 - FRAME_CELLS * shown.size();
    List<Need> kept =
        shown.stream().map(column -> column == GAP ? new Need(1, 1) : needs.get(column)).toList();
    int[] widths = kept.stream().mapToInt(Need::least).toArray();
    for (int width : widths) {
      room -= width;
    }
    // Only a first column that is too wide by itself overdraws.
    widths[0] = Math.max(1, widths[0] + Math.min(0, room));
    for (; room > 0; room--) {
      int narrowest = -1;
      for (int i = 0; i < widths.length; i++) {
        if (widths[i] < kept.get(i).whole() && (narrowest < 0 || widths[i] < widths[narrowest])) {
          narrowest = i;
        }
      }
      if (narrowest < 0) {
        break;
      }
      widths[narrowest]++;
    }
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      slots.add(new Slot(shown.get(i), widths[i]));
    }
    return slots;
  }

  /** Takes columns from both ends in turn, for as long as they fit. */
  private static List<Integer> choose(List<Need> needs, int cells) {
    int left = needs.size();
    int right = needs.size();
    if (needs.stream().mapToLong(need -> need.least() + FRAME_CELLS).sum() > cells) {
      int room = cells - (1 + FRAME_CELLS) - (needs.get(0).least() + FRAME_CELLS);
      left = 1;
      for (int before = -1; left < right && before != room; ) {
        before = room;
        if (needs.get(right - 1).least() + FRAME_CELLS <= room) {
          room -= needs.get(--right).least() + FRAME_CELLS;
        }
        if (left < right && needs.get(left).least() + FRAME_CELLS <= room) {
          room -= needs.get(left++).least() + FRAME_CELLS;
        }
      }
    }
    List<Integer> shown = new ArrayList<>();
    for (int column = 0; column < needs.size(); column++) {
      if (column < left || column >= right) {
        shown.add(column);
      } else if (column == left) {
        shown.add(GAP);
      }
    }
    return shown;
  }
}
