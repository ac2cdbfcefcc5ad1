package dev.basalt.tpch.validate;

/** A column of a result. Its name serves messages only, since engines name expressions freely. */
public record Column(String name, String typeName, TypeFamily family) {
  boolean agreesWith(Column other) {
    if (family == TypeFamily.NULL || other.family == TypeFamily.NULL) {
      return true;
    }
    return family == other.family
        && (family != TypeFamily.OTHER || typeName.equalsIgnoreCase(other.typeName));
  }
}
