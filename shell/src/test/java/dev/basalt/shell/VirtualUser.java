package dev.basalt.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.jline.utils.ScreenTerminal;

/** Types to a shell on an emulated terminal, and reads its screen. */
final class VirtualUser implements Streams.Keyboard, AutoCloseable {
  static final String CTRL_C = "\u0003";
  static final String CTRL_P = "\u0010";
  private static final long PATIENCE_MILLIS = 60_000;

  private final ScreenTerminal screen;
  private final LineDisciplineTerminal terminal;
  private final Path history;
  private final CompletableFuture<Integer> status;

  VirtualUser(int columns, Path history, String... arguments)
      throws IOException, InterruptedException {
    ScreenTerminal.VirtualTerminal virtual =
        ScreenTerminal.withTerminal("test", "xterm", columns, 100);
    this.screen = virtual.screen();
    this.terminal = virtual.terminal();
    this.history = history;
    Streams streams =
        new Streams(
            terminal.input(),
            terminal.output(),
            terminal.output(),
            new Streams.Display(() -> columns, true, true),
            this);
    this.status =
        CompletableFuture.supplyAsync(
            () -> ShellCommand.run(streams, arguments), work -> new Thread(work).start());
    awaitEnding("basalt>");
  }

  @Override
  public Terminal open() {
    return terminal;
  }

  @Override
  public void suspend() throws IOException {
    throw new IOException("There is no job control");
  }

  @Override
  public Path historyFile() {
    return history;
  }

  void type(String keys) throws IOException {
    terminal.processInputBytes(keys.getBytes(StandardCharsets.UTF_8));
  }

  /** Types a line, and returns the screen once it shows the outcome and then a new prompt. */
  String enter(String line, String outcome) throws IOException, InterruptedException {
    type(line + "\r");
    return await(Pattern.quote(outcome) + ".*\nbasalt>\\z");
  }

  String awaitEnding(String text) throws InterruptedException {
    return await(Pattern.quote(text) + "\\z");
  }

  /** Waits until the screen's text holds a match of the expression, and returns all of it. */
  String await(String regex) throws InterruptedException {
    Pattern pattern = Pattern.compile(regex);
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (true) {
      String text =
          screen
              .toString()
              .lines()
              .map(String::stripTrailing)
              .collect(Collectors.joining("\n"))
              .strip();
      if (pattern.matcher(text).find()) {
        return text;
      }
      long left = deadline - System.currentTimeMillis();
      assertThat(left > 0 && screen.waitDirty(left)).as("%s in%n%s", regex, text).isTrue();
    }
  }

  int exitStatus() {
    return status.orTimeout(PATIENCE_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  /** Leaves with Ctrl-D, from an empty prompt. */
  @Override
  public void close() throws IOException {
    if (!status.isDone()) {
      type("\u0004");
    }
    assertThat(exitStatus()).isZero();
  }
}
