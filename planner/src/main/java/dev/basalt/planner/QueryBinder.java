package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.Project;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.QueryCompiler;
import dev.basalt.planner.optimizer.Optimizer;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.NamedQuery;
import dev.basalt.planner.resolve.Resolution;
import dev.basalt.planner.scalar.Parameters;
import dev.basalt.planner.translate.PlanTranslator;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;

/** Takes one statement's query from text to bound IR. */
final class QueryBinder {
  private final CatalogSnapshot catalog;
  private final PlanOptions options;
  private final IdSource ids = new IdSource();

  QueryBinder(CatalogSnapshot catalog, PlanOptions options) {
    this.catalog = catalog;
    this.options = options;
  }

  /** Reads the query that ends the statement. */
  static SqlNode read(Tokens tokens) {
    CalciteStartup.await();
    SqlNode query = tokens.query();
    tokens.expectEnd();
    return query;
  }

  /** Reads the name of a table whose rows are to change. */
  TableSnapshot table(Tokens tokens) {
    Source source = tokens.source();
    int offset = tokens.offset();
    QualifiedName name = tokens.qualifiedName();
    if (Resolution.find(catalog, name, List.of(), source, offset) instanceof TableSnapshot table) {
      return table;
    }
    throw source.error(
        ErrorCode.WRONG_OBJECT_TYPE,
        offset,
        Source.quote(name.toString()) + " is a view, and only a table's rows can be changed");
  }

  /** The targets are the types of the columns that an INSERT fills, and otherwise empty. */
  Plan bind(Tokens tokens, SqlNode query, List<DataType> targets) {
    Parameters parameters = new Parameters(options.parameterTypes());
    NamedQuery resolved = resolution(parameters).resolve(tokens.source(), query, targets);
    return new PlanTranslator(ids, options.cancellation())
        .translate(
            resolved.query(), resolved.columns(), () -> parameters.types(tokens.parameterCount()));
  }

  /** Reads the rest of a DELETE from the table, whose name was at the offset. */
  Plan bindRowIds(Tokens tokens, QualifiedName table, int offset) {
    CalciteStartup.await();
    SqlNode rows = tokens.rowsOf(table, offset);
    tokens.expectEnd();
    return RowIds.of(bind(tokens, rows, List.of()), ids);
  }

  Resolution resolution(Parameters parameters) {
    boolean applyRules = !options.disabledOptimizers().contains("all");
    return new Resolution(
        catalog, parameters, new QueryCompiler(applyRules, options.cancellation()));
  }

  /** A plan whose outputs are the columns, computed from the given plan's. */
  Plan project(Plan plan, List<ColumnDefinition> columns, List<Expr> values) {
    List<Column> projected = new ArrayList<>();
    List<Plan.Output> outputs = new ArrayList<>();
    for (ColumnDefinition definition : columns) {
      Column column = ids.column(definition.name(), definition.type());
      projected.add(column);
      outputs.add(new Plan.Output(definition.name(), column, true));
    }
    return new Plan(
        new Project(ids.nextId(), plan.root(), projected, values), outputs, plan.parameters());
  }

  Plan optimize(Plan bound) {
    return Optimizer.optimize(
        bound, ids, catalog, options.disabledOptimizers(), options.cancellation());
  }
}
