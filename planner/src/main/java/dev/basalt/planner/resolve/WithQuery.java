package dev.basalt.planner.resolve;

import dev.basalt.planner.calcite.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * A query that WITH has named.
 *
 * @param reader gives the rows for a use at a place, or fails if there may be none
 */
record WithQuery(
    String name,
    List<String> columns,
    Function<SqlParserPos, RowSource> reader,
    @Nullable WithQuery previous) {
  static @Nullable WithQuery find(String name, @Nullable WithQuery innermost) {
    WithQuery query = innermost;
    while (query != null && !query.name.equalsIgnoreCase(name)) {
      query = query.previous;
    }
    return query;
  }

  static List<String> names(@Nullable WithQuery innermost) {
    List<String> names = new ArrayList<>();
    for (WithQuery query = innermost; query != null; query = query.previous) {
      names.add(query.name);
    }
    return names;
  }
}
