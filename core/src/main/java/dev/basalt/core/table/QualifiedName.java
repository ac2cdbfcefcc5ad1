package dev.basalt.core.table;

import org.jspecify.annotations.Nullable;

/** The name of a table or view. It keeps its spelling, and equals any that differs only in case. */
public record QualifiedName(String schema, String name) {
  public static final String DEFAULT_SCHEMA = "main";

  /** Holds a connection's temporary tables and views, which no other connection sees. */
  public static final String TEMPORARY_SCHEMA = "temp";

  public static QualifiedName of(String name) {
    return new QualifiedName(DEFAULT_SCHEMA, name);
  }

  public boolean isTemporary() {
    return schema.equalsIgnoreCase(TEMPORARY_SCHEMA);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QualifiedName that
        && schema.equalsIgnoreCase(that.schema)
        && name.equalsIgnoreCase(that.name);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int i = 0; i < name.length(); ) {
      int letter = name.charAt(i);
      if (letter < 0x80) {
        letter += letter >= 'A' && letter <= 'Z' ? 'a' - 'A' : 0;
      } else {
        letter = Character.toLowerCase(Character.toUpperCase(name.codePointAt(i)));
      }
      hash = 31 * hash + letter;
      i += Character.charCount(letter);
    }
    return hash;
  }

  @Override
  public String toString() {
    return schema.equalsIgnoreCase(DEFAULT_SCHEMA) ? name : schema + "." + name;
  }
}
