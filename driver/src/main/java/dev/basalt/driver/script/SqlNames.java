package dev.basalt.driver.script;

import dev.basalt.core.table.QualifiedName;
import dev.basalt.planner.Planner;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes names as SQL, in quotes only where they need them. */
public final class SqlNames {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");

  // Not reserved, but in a table's definition they would start something other than a column.
  private static final Set<String> DEFINITION_WORDS =
      Set.of("CHECK", "CONSTRAINT", "DEFAULT", "FOREIGN", "IF", "PRIMARY", "UNIQUE");

  private SqlNames() {}

  public static String quote(String name) {
    String word = name.toUpperCase(Locale.ROOT);
    boolean isPlain =
        PLAIN.matcher(name).matches()
            && !Planner.reservedWords().contains(word)
            && !DEFINITION_WORDS.contains(word);
    return isPlain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Leaves out the default schema. */
  public static String quote(String schema, String name) {
    return schema.equalsIgnoreCase(QualifiedName.DEFAULT_SCHEMA)
        ? quote(name)
        : quote(schema) + "." + quote(name);
  }
}
