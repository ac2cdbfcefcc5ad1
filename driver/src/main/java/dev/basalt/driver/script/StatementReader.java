package dev.basalt.driver.script;

import dev.basalt.planner.Script;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts lines into statements as they arrive, where the parser would. It reads no further than it
 * must, so it serves a prompt as well as a script of any length.
 */
public final class StatementReader {
  // Past this, only a semicolon that ends its line prompts a look: rescanning is quadratic.
  private static final int SHORT_STATEMENT = 16_384;

  /** A statement without its semicolon, and the line on which it starts, from 1. */
  public record Sql(String text, int line) {}

  /** Where the lines come from. */
  public interface Lines {
    /** The next line with its ending, or null at the end of the input. */
    @Nullable String next(boolean withinStatement) throws IOException;
  }

  private final Lines lines;
  private final Deque<Sql> ready = new ArrayDeque<>();
  private final StringBuilder pending = new StringBuilder();
  private int pendingLine = 1;
  private int linesRead;
  private boolean withinStatement;
  private boolean ended;

  public StatementReader(Lines lines) {
    this.lines = lines;
  }

  public int linesRead() {
    return linesRead;
  }

  /** The next statement, or null at the end. The last one needs no semicolon. */
  public @Nullable Sql next() throws IOException {
    while (ready.isEmpty() && !ended) {
      String line = lines.next(withinStatement);
      if (line == null) {
        ended = true;
        cut();
      } else {
        linesRead++;
        pending.append(line);
        boolean isShort = pending.length() < SHORT_STATEMENT;
        if (!withinStatement
            || (isShort ? line.contains(";") : line.stripTrailing().endsWith(";"))) {
          cut();
        }
      }
    }
    return ready.poll();
  }

  private void cut() {
    int done = pending.length();
    int counted = 0;
    for (Script.Statement statement : Script.split(pending.toString())) {
      countLines(counted, statement.offset());
      counted = statement.offset();
      if (statement.terminated() || ended) {
        ready.add(new Sql(statement.text().stripTrailing(), pendingLine));
      } else {
        done = statement.offset();
      }
    }
    countLines(counted, done);
    pending.delete(0, done);
    withinStatement = !pending.isEmpty();
  }

  private void countLines(int from, int to) {
    for (int i = from; i < to; i++) {
      pendingLine += pending.charAt(i) == '\n' ? 1 : 0;
    }
  }
}
