package dev.basalt.planner.calcite;

import org.jspecify.annotations.Nullable;

/** Calcite needs a row's fields to have distinct names, and SQL does not. */
public final class FieldNames {
  private FieldNames() {}

  public static String of(int ordinal, String name) {
    return ordinal + ":" + name;
  }

  static int ordinal(String field) {
    return Integer.parseInt(field.substring(0, field.indexOf(':')));
  }

  /** The name that a field was made from. Calcite's own temporary fields have none. */
  public static String shown(@Nullable String field, String otherwise) {
    int colon = field == null ? -1 : field.indexOf(':');
    return field == null || colon < 0 ? otherwise : field.substring(colon + 1);
  }
}
