package dev.basalt.shell;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Where the shell writes: results to the output and all else to the errors. On a terminal there is
 * also a status line, which another thread may draw and which any other text erases.
 */
final class Screen {
  private final Streams.@Nullable Display display;
  private final boolean prompting;
  private final Writer out;
  private final PrintWriter errors;

  // Guarded by this.
  private int statusWidth;
  private boolean withinLine;
  private long lastOutputNanos = System.nanoTime();

  Screen(Streams streams, boolean prompting) {
    this.display = streams.display();
    this.prompting = prompting;
    OutputStream bytes = display == null ? streams.out() : new UnderStatus(streams.out());
    this.out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
    this.errors = new PrintWriter(streams.errors(), true, StandardCharsets.UTF_8);
  }

  /** Whoever writes here escapes control characters first. */
  Writer out() {
    return out;
  }

  boolean isTerminal() {
    return display != null;
  }

  /** Whether the statements come from a prompt, whose output no program depends on. */
  boolean isPrompting() {
    return prompting;
  }

  boolean hasStatusLine() {
    return display != null && display.showsErrors();
  }

  boolean hasColours() {
    return prompting && display != null && display.colours();
  }

  /** The terminal's width now, which takes some milliseconds to learn. */
  int columns() {
    return display == null ? Integer.MAX_VALUE : display.columns().getAsInt();
  }

  String paint(Style style, String text) {
    return hasColours() ? style.apply(text) : text;
  }

  void error(String message) {
    report(Style.ERROR, fit(message));
  }

  void warning(String message) {
    report(Style.WARNING, fit("Warning: " + message));
  }

  private String fit(String message) {
    return prompting && !message.contains("\n")
        ? TerminalText.wrap(TerminalText.escape(message), columns())
        : message;
  }

  /** Messages quote SQL and data, so they are escaped as data is. */
  synchronized void report(Style style, String message) {
    eraseStatus();
    String safe = TerminalText.escapeLines(message);
    errors.println(hasStatusLine() ? paint(style, safe) : safe);
  }

  /** Draws the status line, unless other text was written within the given time. */
  synchronized void showStatus(String text, long quietNanos) {
    if (!withinLine && System.nanoTime() - lastOutputNanos >= quietNanos) {
      statusWidth = Math.max(statusWidth, TerminalText.width(text));
      errors.print("\r" + TerminalText.pad(text, statusWidth, false) + "\r");
      errors.flush();
    }
  }

  synchronized void eraseStatus() {
    if (statusWidth > 0) {
      errors.print("\r" + " ".repeat(statusWidth) + "\r");
      errors.flush();
      statusWidth = 0;
    }
  }

  /** Makes the next message start at the left edge, whatever the terminal has echoed. */
  synchronized void returnToMargin() {
    if (hasStatusLine()) {
      errors.print(withinLine ? "\n" : "\r");
      withinLine = false;
    }
  }

  private final class UnderStatus extends FilterOutputStream {
    UnderStatus(OutputStream terminal) {
      super(terminal);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      synchronized (Screen.this) {
        eraseStatus();
        this.out.write(bytes, offset, length);
        withinLine = length > 0 ? bytes[offset + length - 1] != '\n' : withinLine;
        lastOutputNanos = System.nanoTime();
      }
    }
  }
}
