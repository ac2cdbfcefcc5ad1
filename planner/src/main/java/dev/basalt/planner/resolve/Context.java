package dev.basalt.planner.resolve;

import dev.basalt.planner.calcite.RowSource;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * What a query inherits from where it stands.
 *
 * @param boundary the way out to the enclosing query's columns, if there is one
 * @param withQueries the innermost WITH query in sight, which leads to the others
 */
record Context(@Nullable Boundary boundary, @Nullable WithQuery withQueries) {
  static final Context TOP = new Context(null, null);

  Context across(Boundary inner) {
    return new Context(inner, withQueries);
  }

  Context with(String name, List<String> columns, Function<SqlParserPos, RowSource> reader) {
    return new Context(boundary, new WithQuery(name, columns, reader, withQueries));
  }
}
