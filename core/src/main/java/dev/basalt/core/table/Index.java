package dev.basalt.core.table;

import java.util.List;

/**
 * A key or an index of a table. Its name is unique among those of its schema, in any case.
 *
 * @param columns positions in the table
 */
public record Index(String name, Kind kind, List<Integer> columns) {
  /** How it was declared. */
  public enum Kind {
    PRIMARY_KEY,
    UNIQUE_CONSTRAINT,
    UNIQUE_INDEX,
    /** Only recorded: it is neither built nor used. */
    PLAIN_INDEX
  }

  public Index {
    columns = List.copyOf(columns);
  }

  /** Whether no two rows may agree on the columns, unless one of those is NULL. */
  public boolean isUnique() {
    return kind != Kind.PLAIN_INDEX;
  }

  /** Whether it is part of the table's definition, rather than made by CREATE INDEX. */
  public boolean isConstraint() {
    return kind == Kind.PRIMARY_KEY || kind == Kind.UNIQUE_CONSTRAINT;
  }
}
