package dev.basalt.storage.csv;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Suggestions;
import dev.basalt.core.text.ValueText;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes column names of a header's cells. */
final class ColumnNames {
  private static final Pattern PADDING =
      Pattern.compile(
          "^[\\s\\u00A0\\uFEFF\\u200B]++|(?<![\\s\\u00A0\\u200B])[\\s\\u00A0\\u200B]++$");

  private ColumnNames() {}

  static String clean(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }

  /** What is equal for names that match. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  static List<String> keys(List<String> names) {
    return names.stream().map(ColumnNames::key).toList();
  }

  /** A distinct name for each column: the stated one, the header's, or one such as column3. */
  static List<String> complete(List<String> header, int columns, ReadOptions options) {
    int digits = Integer.toString(columns - 1).length();
    List<String> names = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      String written = column < header.size() ? header.get(column) : "";
      String name =
          column < options.names.size()
              ? options.names.get(column)
              : options.normalizeNames ? normalized(written) : written;
      names.add(name.isEmpty() ? "column" + ValueText.padded(column, digits) : name);
    }
    Set<String> taken = new HashSet<>(keys(names));
    Map<String, Integer> lastSuffix = new HashMap<>();
    for (int column = 0; column < columns; column++) {
      String name = names.get(column);
      if (lastSuffix.putIfAbsent(key(name), 0) != null) {
        String renamed;
        do {
          renamed = name + "_" + lastSuffix.merge(key(name), 1, Integer::sum);
        } while (!taken.add(key(renamed)));
        names.set(column, renamed);
      }
    }
    return names;
  }

  private static String normalized(String name) {
    String plain =
        key(Normalizer.normalize(name, Normalizer.Form.NFKD))
            .replaceAll("[^\\w\\s]", "")
            .strip()
            .replaceAll("\\s+", "_");
    return !plain.isEmpty() && Character.isDigit(plain.charAt(0)) ? "_" + plain : plain;
  }

  /** The position of a column that an option names, or -1 if other files may have it. */
  static int find(
      String name, List<String> names, String option, ReadOptions options, String file) {
    int position = keys(names).indexOf(key(name));
    if (position < 0 && !options.unionByName) {
      throw ErrorCode.UNDEFINED_COLUMN.exception(
          "The option %s names the column %s, which %s does not have; %s"
              .formatted(
                  option,
                  Excerpt.name(name),
                  file,
                  Suggestions.nearest(name, names)
                      .map(near -> "did you mean " + Excerpt.name(near) + "?")
                      .orElse("check its header")));
    }
    return position;
  }
}
