package dev.basalt.planner.parser;

import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;

/** The name of a table, view or index as it was written, and its offset in the text. */
public record TableName(@Nullable String schema, String name, int offset) {
  /** The identifier has one part or two. */
  public static TableName of(SqlIdentifier name) {
    return new TableName(
        name.isSimple() ? null : name.names.get(0),
        name.names.get(name.names.size() - 1),
        Source.start(name.getParserPosition()));
  }

  @Override
  public String toString() {
    return schema == null ? name : schema + "." + name;
  }
}
