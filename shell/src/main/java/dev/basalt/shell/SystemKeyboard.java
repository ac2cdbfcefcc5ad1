package dev.basalt.shell;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The terminal that the process was started from. */
final class SystemKeyboard implements Streams.Keyboard {
  /** Through stty, since JLine's other providers need a native library or a JVM flag. */
  @Override
  public Terminal open() throws IOException {
    // Otherwise Ctrl-C at the prompt is both a signal and a key, and may act twice.
    System.setProperty(TerminalBuilder.PROP_SOFTWARE_SIGNALS, "false");
    return TerminalBuilder.builder()
        .system(true)
        .providers(TerminalBuilder.PROP_PROVIDER_EXEC)
        .dumb(true)
        .graphemeCluster(false)
        .encoding(StandardCharsets.UTF_8)
        .stdinEncoding(StandardCharsets.UTF_8)
        .stdoutEncoding(StandardCharsets.UTF_8)
        .build();
  }

  /** Signals the process group, as the terminal would if the editor had not taken its keys. */
  @Override
  public void suspend() throws IOException {
    new ProcessBuilder("sh", "-c", "kill -s TSTP 0").start();
  }

  @Override
  public Path historyFile() {
    Map<String, String> environment = System.getenv();
    String chosen = environment.getOrDefault("BASALT_HISTORY", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    return chosen.isEmpty() ? Path.of(home, ".basalt_history") : Path.of(chosen);
  }
}
