package dev.basalt.storage.file;

import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the names of a file's columns fit for SQL. */
public final class ColumnNames {
  private ColumnNames() {}

  /** What two names share when they differ only in case. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    name.codePoints()
        .forEach(point -> key.appendCodePoint(Character.toLowerCase(Character.toUpperCase(point))));
    return key.toString();
  }

  /** The columns, with an empty name replaced by column0 or the like, and a repeat by name_1. */
  public static List<DataType.Field> distinct(List<DataType.Field> columns) {
    Set<String> written = new HashSet<>();
    columns.forEach(column -> written.add(key(column.name())));
    Set<String> taken = new HashSet<>();
    Map<String, Integer> suffixes = new HashMap<>();
    List<DataType.Field> renamed = new ArrayList<>();
    for (DataType.Field column : columns) {
      String stem = column.name().isEmpty() ? "column" + renamed.size() : column.name();
      String name = stem;
      while (taken.contains(key(name))
          || (!name.equals(column.name()) && written.contains(key(name)))) {
        name = stem + "_" + suffixes.merge(key(stem), 1, Integer::sum);
      }
      taken.add(key(name));
      renamed.add(new DataType.Field(name, column.type()));
    }
    return renamed;
  }

  /** Each column's position, by the key of its name. */
  public static Map<String, Integer> positions(List<DataType.Field> columns) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      positions.putIfAbsent(key(columns.get(i).name()), i);
    }
    return positions;
  }
}
