package dev.basalt.runtime.cpu.codegen;

import java.util.List;

/**
 * A value in generated code: a long (0 or 1 for a boolean) or a double.
 *
 * @param isNull a Java condition, or {@link #NEVER}
 */
record Scalar(String value, String isNull) {
  static final String NEVER = "false";

  boolean mayBeNull() {
    return !isNull.equals(NEVER);
  }

  /** The condition that any of the values is NULL. */
  static String anyNull(List<Scalar> scalars) {
    List<String> conditions =
        scalars.stream().filter(Scalar::mayBeNull).map(Scalar::isNull).toList();
    return conditions.isEmpty() ? NEVER : "(" + String.join(" | ", conditions) + ")";
  }

  /** The value, with another in place of NULL. */
  String orElse(String fallback) {
    return mayBeNull() ? "(" + isNull + " ? " + fallback + " : " + value + ")" : value;
  }
}
