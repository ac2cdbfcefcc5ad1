package dev.basalt.shell;

import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * The shell's input and outputs.
 *
 * @param display the terminal that the output goes to, wherever the input comes from
 * @param keyboard present if someone types the input and reads the output
 */
record Streams(
    InputStream in,
    OutputStream out,
    OutputStream errors,
    @Nullable Display display,
    @Nullable Keyboard keyboard) {
  private static final int DEFAULT_COLUMNS = 80;

  /**
   * A terminal, as output sees it.
   *
   * @param columns its width, which may change at any time
   * @param showsErrors whether the errors go there too
   */
  record Display(IntSupplier columns, boolean colours, boolean showsErrors) {}

  /** A terminal, as the line editor sees it. */
  interface Keyboard {
    Terminal open() throws IOException;

    /** Stops the shell until the user brings it back to the foreground. */
    void suspend() throws IOException;

    Path historyFile();
  }

  static Streams ofProcess() {
    boolean interactive = hasConsole();
    String device = terminalBehind("/dev/stdout");
    Display display = null;
    if (interactive || device != null) {
      display =
          new Display(
              () -> columns(new File(device == null ? "/dev/tty" : device)),
              System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
                  && !System.getenv().getOrDefault("TERM", "dumb").equals("dumb"),
              device == null || device.equals(terminalBehind("/dev/stderr")));
    }
    // System.out would hide a closed pipe or a full disk.
    return new Streams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        display,
        interactive ? new SystemKeyboard() : null);
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, except in Java 22 to 24.
  private static boolean hasConsole() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  private static @Nullable String terminalBehind(String stream) {
    try {
      String device = Path.of(stream).toRealPath().toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") ? device : null;
    } catch (IOException e) {
      return null;
    }
  }

  /** Asks stty, as JLine would, so that a script need not wait for JLine to start. */
  private static int columns(File device) {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(device)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream answer = stty.start().getInputStream()) {
      String size = new String(answer.readAllBytes(), StandardCharsets.US_ASCII).strip();
      int columns = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
      return columns > 0 ? columns : DEFAULT_COLUMNS;
    } catch (IOException | NumberFormatException unknown) {
      return DEFAULT_COLUMNS;
    }
  }
}
