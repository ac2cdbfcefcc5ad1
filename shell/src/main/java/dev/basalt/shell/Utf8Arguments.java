package dev.basalt.shell;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Recovers arguments that the JVM has spoilt. It decodes them by the locale, and in the C locale
 * replaces every byte beyond ASCII; Linux still has the bytes.
 */
final class Utf8Arguments {
  private static final Path COMMAND_LINE = Path.of("/proc/self/cmdline");

  private Utf8Arguments() {}

  static String[] recover(String[] arguments) {
    if (Arrays.stream(arguments).noneMatch(argument -> argument.contains("\uFFFD"))) {
      return arguments;
    }
    try {
      return recover(arguments, Files.readAllBytes(COMMAND_LINE));
    } catch (IOException notLinux) {
      return arguments;
    }
  }

  /** The command line ends with our arguments, each followed by a zero byte. */
  static String[] recover(String[] arguments, byte[] commandLine) {
    String[] words = new String(commandLine, StandardCharsets.UTF_8).split("\0", -1);
    int first = words.length - 1 - arguments.length;
    if (first < 0) {
      return arguments;
    }
    String[] recovered = Arrays.copyOfRange(words, first, words.length - 1);
    for (int i = 0; i < arguments.length; i++) {
      if (!asciiOf(recovered[i]).equals(asciiOf(arguments[i]))) {
        return arguments;
      }
    }
    return recovered;
  }

  private static String asciiOf(String text) {
    return text.replaceAll("\\P{ASCII}", "");
  }
}
