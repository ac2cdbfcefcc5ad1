package dev.basalt.driver.settings;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.text.Zones;
import dev.basalt.planner.optimizer.Optimizer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Readers of settings' values. Each one's IllegalArgumentException says what it would accept. */
final class Parsers {
  private Parsers() {}

  static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes", "1" -> true;
      case "false", "off", "no", "0" -> false;
      default -> throw new IllegalArgumentException("true or false");
    };
  }

  static String choice(String text, List<String> choices) {
    String choice = text.toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw new IllegalArgumentException("one of " + String.join(", ", choices));
    }
    return choice;
  }

  static int integer(String text, int least, int most) {
    if (text.matches("[0-9]{1,9}")) {
      int value = Integer.parseInt(text);
      if (value >= least && value <= most) {
        return value;
      }
    }
    throw new IllegalArgumentException("a whole number from " + least + " to " + most);
  }

  static Path folder(String text) {
    String expected = "a folder that exists and can be written to";
    try {
      Path folder = Path.of(text).toAbsolutePath();
      if (text.isEmpty() || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
        throw new IllegalArgumentException(expected);
      }
      return folder;
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(expected, e);
    }
  }

  static ZoneId zone(String text) {
    try {
      return Zones.named(text);
    } catch (BasaltException e) {
      throw new IllegalArgumentException("a time zone such as UTC or Europe/Oslo", e);
    }
  }

  /** The names in a list with commas, sorted and without repeats. */
  static String optimizers(String text) {
    Set<String> names = new TreeSet<>();
    for (String part : text.split(",", -1)) {
      String name = part.strip().toLowerCase(Locale.ROOT);
      if (name.isEmpty()) {
        continue;
      }
      if (!name.equals(Settings.ALL_OPTIMIZERS) && !Optimizer.ruleNames().contains(name)) {
        throw new IllegalArgumentException(
            "all, or a list with commas of " + String.join(", ", Optimizer.ruleNames()));
      }
      names.add(name);
    }
    return String.join(",", names);
  }
}
