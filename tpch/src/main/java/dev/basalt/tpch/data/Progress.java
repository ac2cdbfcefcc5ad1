package dev.basalt.tpch.data;

import java.io.PrintWriter;

/** Tells a waiting user how far a task has come: on one line in a terminal, sparsely in a log. */
public final class Progress {
  private static final long LOG_PAUSE_NANOS = 5_000_000_000L;

  private final PrintWriter out;
  private final boolean terminal;
  private String lastTask = "";
  private int lastPercent;
  private long lastPrinted = System.nanoTime();

  public Progress(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  public void say(String message) {
    out.println(message);
    out.flush();
    lastPrinted = System.nanoTime();
  }

  /** Reports the finished share of a task, from 0 to 1. A share of 1 ends the task. */
  public void update(String task, double share) {
    int percent = (int) (100 * share);
    if (percent == lastPercent && task.equals(lastTask)) {
      return;
    }
    lastTask = task;
    lastPercent = percent;
    String line = String.format("%s  %-24s%4s%%", terminal ? "\r" : "", task, percent);
    if (percent == 100 || (!terminal && System.nanoTime() - lastPrinted > LOG_PAUSE_NANOS)) {
      say(line);
    } else if (terminal) {
      out.print(line);
      out.flush();
    }
  }
}
