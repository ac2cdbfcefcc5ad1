package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.View;
import dev.basalt.planner.calcite.EarlyTypes;
import dev.basalt.planner.calcite.QueryCompiler;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Parameters;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves the names of one statement, and of the views that it uses. */
public final class Resolution {
  private final SearchPath path;
  private final Parameters parameters;
  private final QueryCompiler compiler;
  private final Map<QualifiedName, NamedQuery> views = new HashMap<>();
  private final Set<QualifiedName> viewsInProgress = new HashSet<>();
  private final Map<Object, String> meanings = new HashMap<>();
  private final EarlyTypes types = new EarlyTypes();
  private int names;
  private int expressionDepth;
  private int queryDepth;
  private int outerAggregates;

  public Resolution(SearchPath path, Parameters parameters, QueryCompiler compiler) {
    this.path = path;
    this.parameters = parameters;
    this.compiler = compiler;
  }

  /** The targets are the columns that an INSERT fills, and otherwise empty. */
  public NamedQuery resolve(Source source, SqlNode query, List<ColumnDefinition> targets) {
    QueryResolver resolver = new QueryResolver(this, source);
    return resolver.close(resolver.resolve(query, Context.TOP, targets));
  }

  /** Makes it an error to use the view, directly or not, because it is the one being replaced. */
  public void forbid(QualifiedName view) {
    viewsInProgress.add(view);
  }

  NamedQuery expand(View view, Source user, SqlParserPos position) {
    NamedQuery expanded = views.get(view.name());
    if (expanded == null) {
      if (!viewsInProgress.add(view.name())) {
        throw user.error(
            ErrorCode.INVALID_OBJECT_DEFINITION,
            position,
            "View "
                + Source.quote(view.name().toString())
                + " cannot be defined in terms of itself");
      }
      NamedQuery query = ViewText.of(this, view.name(), view.sql()).resolve();
      if (query.columns().size() != view.columns().size()) {
        throw user.error(
            ErrorCode.INVALID_OBJECT_DEFINITION,
            position,
            "View %s was made with %s columns, and what it reads now gives %s. Create it again"
                .formatted(
                    Source.quote(view.name().toString()),
                    view.columns().size(),
                    query.columns().size()));
      }
      expanded = new NamedQuery(query.query(), Columns.names(view.columns()));
      viewsInProgress.remove(view.name());
      views.put(view.name(), expanded);
    }
    return expanded;
  }

  SearchPath path() {
    return path;
  }

  Parameters parameters() {
    return parameters;
  }

  QueryCompiler compiler() {
    return compiler;
  }

  String uniqueName() {
    return "n" + names++;
  }

  /** A name that two operators share exactly when their meanings are equal. */
  String nameOf(Object meaning) {
    return meanings.computeIfAbsent(meaning, key -> uniqueName());
  }

  /** Gives a query or a row source the name that it has in FROM. */
  String name(SqlNode item) {
    String name = uniqueName();
    types.define(name, item);
    return name;
  }

  EarlyTypes types() {
    return types;
  }

  /** Each is resolved twice, so one within another would double the work at each level. */
  void countOuterAggregate() {
    SizeLimit.PLAN_SIZE.check(++outerAggregates);
  }

  <T> T inExpression(Supplier<T> step) {
    SizeLimit.NESTING.check(++expressionDepth);
    T result = step.get();
    expressionDepth--;
    return result;
  }

  <T> T inQuery(Supplier<T> step) {
    SizeLimit.QUERY_NESTING.check(++queryDepth);
    T result = step.get();
    queryDepth--;
    return result;
  }
}
