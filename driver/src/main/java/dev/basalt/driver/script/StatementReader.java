package dev.basalt.driver.script;

import dev.basalt.planner.Script;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts lines into statements as they arrive, where the parser would. It reads no further than it
 * must, so it serves a script of any length. Between statements, a line that starts with a dot is a
 * command for the shell.
 */
public final class StatementReader {
  // Past this, only a semicolon that ends its line prompts a look: rescanning is quadratic.
  private static final int SHORT_STATEMENT = 16_384;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final Pattern COMMAND = Pattern.compile("\\s*\\.[A-Za-z]");

  /** A statement without its semicolon, or a command, and where it starts, counting from 1. */
  public record Sql(String text, int line, int column, boolean isCommand) {}

  /** Where the lines come from. */
  public interface Lines {
    /** The next line with its ending, or null at the end of the input. */
    @Nullable String next() throws IOException;
  }

  private final Lines lines;
  private final Deque<Sql> ready = new ArrayDeque<>();
  private final StringBuilder pending = new StringBuilder();
  private int pendingLine = 1;
  private int pendingColumn = 1;
  private int linesRead;
  private boolean ended;

  public StatementReader(Lines lines) {
    this.lines = lines;
  }

  /** Whether the text leaves no statement open, so that a prompt may run it. */
  public static boolean isComplete(String text) {
    StatementReader reader = new StatementReader(() -> null);
    text.lines().forEach(line -> reader.add(line + "\n"));
    reader.cut();
    return reader.pending.isEmpty();
  }

  public int linesRead() {
    return linesRead;
  }

  /** The next statement, or null at the end. The last one needs no semicolon. */
  public @Nullable Sql next() throws IOException {
    while (ready.isEmpty() && !ended) {
      String line = lines.next();
      if (line == null) {
        ended = true;
        cut();
      } else {
        add(linesRead == 0 && line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line);
      }
    }
    return ready.poll();
  }

  private void add(String line) {
    linesRead++;
    if (COMMAND.matcher(line).lookingAt()) {
      // What is pending may be no more than a comment, or a statement with one after it.
      cut();
      if (pending.isEmpty()) {
        ready.add(new Sql(line.strip(), pendingLine++, line.indexOf('.') + 1, true));
        return;
      }
    }
    boolean withinStatement = !pending.isEmpty();
    pending.append(line);
    boolean isShort = pending.length() < SHORT_STATEMENT;
    if (!withinStatement || (isShort ? line.contains(";") : line.stripTrailing().endsWith(";"))) {
      cut();
    }
  }

  private void cut() {
    int done = pending.length();
    int counted = 0;
    for (Script.Statement statement : Script.split(pending.toString())) {
      advance(counted, statement.offset());
      counted = statement.offset();
      if (statement.terminated() || ended) {
        ready.add(new Sql(statement.text().stripTrailing(), pendingLine, pendingColumn, false));
      } else {
        done = statement.offset();
      }
    }
    advance(counted, done);
    pending.delete(0, done);
  }

  private void advance(int from, int to) {
    for (int i = from; i < to; i++) {
      if (pending.charAt(i) == '\n') {
        pendingLine++;
        pendingColumn = 1;
      } else if (!Character.isLowSurrogate(pending.charAt(i))) {
        pendingColumn++;
      }
    }
  }
}
