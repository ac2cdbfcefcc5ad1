package dev.basalt.shell;

import dev.basalt.driver.script.Watchable;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Shows on the status line how far a statement has got, once it has kept the user waiting. */
final class ProgressBar implements AutoCloseable {
  private static final long DELAY_MILLIS = 700;
  private static final long TICK_MILLIS = 100;
  private static final int TICKS_PER_MEASURE = 10;
  private static final int MAX_CELLS = 40;
  private static final int LABEL_CELLS = 16;
  private static final int PULSE_CELLS = 4;

  private final Screen screen;
  private final Watchable statement;
  private final long startNanos = System.nanoTime();
  private final CountDownLatch closed = new CountDownLatch(1);

  ProgressBar(Screen screen, Watchable statement) {
    this.screen = screen;
    this.statement = statement;
    if (screen.hasStatusLine()) {
      Thread thread = new Thread(this::drawUntilClosed, "basalt-progress");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void drawUntilClosed() {
    try {
      int columns = 0;
      for (long tick = 0;
          !closed.await(tick == 0 ? DELAY_MILLIS : TICK_MILLIS, TimeUnit.MILLISECONDS);
          tick++) {
        columns = tick % TICKS_PER_MEASURE == 0 ? screen.columns() : columns;
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
        draw(render(statement.progress(), millis, columns));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void draw(String bar) {
    if (closed.getCount() > 0) {
      screen.showStatus(bar, TimeUnit.MILLISECONDS.toNanos(DELAY_MILLIS));
    }
  }

  /**
   * A bar with a figure while inputs are being read. Before that, and in the work that follows the
   * last row read, such as a sort, nothing measures what is left, so a pulse claims no figure.
   */
  static String render(OptionalDouble progress, long millis, int columns) {
    int cells = Math.max(PULSE_CELLS, Math.min(MAX_CELLS, columns - LABEL_CELLS));
    double share = progress.orElse(0);
    String bar;
    if (share > 0 && share < 1) {
      int filled = (int) (share * cells);
      bar = "█".repeat(filled) + "░".repeat(cells - filled) + " " + (int) (share * 100) + "%";
    } else {
      int room = cells - PULSE_CELLS;
      int before = room - (int) Math.abs(millis / TICK_MILLIS % (2L * room + 1) - room);
      bar = "░".repeat(before) + "█".repeat(PULSE_CELLS) + "░".repeat(room - before);
    }
    // A line that wrapped could not be redrawn.
    return TerminalText.clip(
        String.format(Locale.ROOT, "%s %.1f s", bar, millis / 1000.0), columns - 1);
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    screen.eraseStatus();
  }
}
