package dev.basalt.planner;

import dev.basalt.core.table.QualifiedName;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A COPY statement. Its result is a count of rows. */
public sealed interface Copy extends Command {
  /**
   * Loads a file into a table.
   *
   * @param columns the table's columns that the file holds, spelt as the table does; empty for all
   * @param options by lower-case name; one written without a value has "true"
   */
  record From(QualifiedName table, List<String> columns, String path, Map<String, String> options)
      implements Copy {
    public From {
      columns = List.copyOf(columns);
      options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }
  }
}
