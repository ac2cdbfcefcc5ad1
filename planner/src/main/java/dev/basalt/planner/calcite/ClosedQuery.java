package dev.basalt.planner.calcite;

import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Source;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * A query that Calcite takes on its own: a statement's, a subquery, a view or a WITH query.
 * Whatever it reads from outside is an {@link OuterValue}, which has its own type. It is compiled
 * on first use.
 */
public final class ClosedQuery {
  private final QueryCompiler compiler;
  private final Source source;
  private final SqlNode query;
  private @Nullable RelNode relation;

  public ClosedQuery(QueryCompiler compiler, Source source, SqlNode query) {
    this.compiler = compiler;
    this.source = source;
    this.query = query;
  }

  public RelNode relation() {
    if (relation == null) {
      relation = compiler.compile(query, source);
    }
    return relation;
  }

  public List<DataType> types() {
    return CoreType.ofFields(relation().getRowType());
  }
}
