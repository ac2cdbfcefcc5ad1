package dev.basalt.planner;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A statement with its names resolved and its plans optimised. Whether the thing to create or drop
 * exists is left to whoever runs it, since that may change in between.
 */
public sealed interface Command {
  /** The type of each {@code ?}. */
  default List<DataType> parameters() {
    return List.of();
  }

  /** A statement that returns a plan's rows. */
  record Query(Plan plan) implements Command {
    @Override
    public List<DataType> parameters() {
      return plan.parameters();
    }
  }

  /** EXPLAIN, with the plan already written out in the format asked for. */
  record Explain(String text, List<DataType> parameters) implements Command {}

  /** The source's outputs are all the table's columns, in order and of their types. */
  record Insert(QualifiedName table, Plan source) implements Command {
    @Override
    public List<DataType> parameters() {
      return source.parameters();
    }
  }

  /** The plan's one output is the id of each row to remove. */
  record Delete(QualifiedName table, Plan rowIds) implements Command {
    @Override
    public List<DataType> parameters() {
      return rowIds.parameters();
    }
  }

  /** With a source, as in CREATE TABLE AS, its outputs are the columns, in order. */
  record CreateTable(
      QualifiedName name,
      List<ColumnDefinition> columns,
      boolean ifNotExists,
      boolean orReplace,
      @Nullable Plan source)
      implements Command {
    public CreateTable {
      columns = List.copyOf(columns);
    }

    @Override
    public List<DataType> parameters() {
      return source == null ? List.of() : source.parameters();
    }
  }

  /** CREATE VIEW, of a query that is known to bind. */
  record CreateView(View view, boolean ifNotExists, boolean orReplace) implements Command {}

  /** DROP TABLE or DROP VIEW. */
  record Drop(Kind kind, QualifiedName name, boolean ifExists) implements Command {
    /** What the statement says the name is. */
    public enum Kind {
      TABLE,
      VIEW
    }
  }

  /**
   * Loads a file into a table.
   *
   * @param columns the table's columns that the file holds, spelt as the table does; empty for all
   * @param options by lower-case name; one written without a value has "true"
   */
  record CopyFrom(
      QualifiedName table, List<String> columns, String path, Map<String, String> options)
      implements Command {
    public CopyFrom {
      columns = List.copyOf(columns);
      options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }
  }

  /** SET. The name is in lower case, and the value has lost its quotes. */
  record SetSetting(String name, String value) implements Command {}

  /** RESET, or SET to DEFAULT. The name is in lower case. */
  record ResetSetting(String name) implements Command {}

  /** SHOW SETTINGS. */
  record ShowSettings() implements Command {}

  /** SHOW STORAGE. */
  record ShowStorage() implements Command {}

  /** SHUTDOWN. */
  record Shutdown() implements Command {}
}
