package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.QueryCompiler;
import dev.basalt.planner.optimizer.Optimizer;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.ColumnValues;
import dev.basalt.planner.resolve.NamedQuery;
import dev.basalt.planner.resolve.Resolution;
import dev.basalt.planner.resolve.SearchPath;
import dev.basalt.planner.scalar.Parameters;
import dev.basalt.planner.translate.PlanTranslator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.sql.SqlNode;

/** Takes one statement's query from text to bound IR. */
final class QueryBinder {
  private final CatalogSnapshot catalog;
  private final SearchPath path;
  private final PlanOptions options;
  private final IdSource ids = new IdSource();

  QueryBinder(CatalogSnapshot catalog, PlanOptions options) {
    this.catalog = catalog;
    this.path = SearchPath.of(catalog, options.schema());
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
    return path.table(tokens.tableName(), tokens.source());
  }

  SearchPath path() {
    return path;
  }

  /** A binder for the same statement, if the catalog were another. */
  QueryBinder on(CatalogSnapshot other) {
    return new QueryBinder(other, options);
  }

  /** The targets are the columns that an INSERT fills, and otherwise empty. */
  Plan bind(Tokens tokens, SqlNode query, List<ColumnDefinition> targets) {
    return bind(
        tokens.parameterCount(), resolution -> resolution.resolve(tokens.source(), query, targets));
  }

  /** Binds the query that a step of resolution makes. */
  Plan bind(int parameterCount, Function<Resolution, NamedQuery> step) {
    Parameters parameters = new Parameters(options.parameterTypes());
    NamedQuery resolved = step.apply(resolution(parameters));
    return new PlanTranslator(ids, options.cancellation())
        .translate(resolved.query(), resolved.columns(), () -> parameters.types(parameterCount));
  }

  /** For a text that has no parameters. */
  Resolution resolution() {
    CalciteStartup.await();
    return resolution(new Parameters(List.of()));
  }

  private Resolution resolution(Parameters parameters) {
    boolean applyRules = !options.disabledOptimizers().contains("all");
    return new Resolution(path, parameters, new QueryCompiler(applyRules, options.cancellation()));
  }

  /**
   * A plan of all the table's columns, from one whose outputs are to fill the given ones. They are
   * cast to those columns' types, and the other columns get their defaults.
   */
  Plan withDefaults(Plan rows, TableSnapshot table, List<ColumnDefinition> given) {
    Map<ColumnDefinition, Expr> values = new HashMap<>();
    for (int i = 0; i < given.size(); i++) {
      values.put(
          given.get(i), Casts.assignment(rows.outputs().get(i).column(), given.get(i).type()));
    }
    List<ColumnDefinition> missing =
        table.columns().stream()
            .filter(column -> column.defaultSql() != null && !values.containsKey(column))
            .toList();
    Plan input = rows;
    if (!missing.isEmpty()) {
      Plan defaults = defaults(missing);
      for (int i = 0; i < missing.size(); i++) {
        values.put(missing.get(i), defaults.outputs().get(i).column());
      }
      input = rows.withRoot(forEachRow(defaults.root(), rows.root()));
    }
    return project(
        input,
        table.columns(),
        table.columns().stream()
            .map(column -> values.getOrDefault(column, Literal.nullOf(column.type())))
            .toList());
  }

  /** A column's default, of its type, as an expression that reads no column. */
  Expr defaultOf(ColumnDefinition column) {
    if (column.defaultSql() == null) {
      return Literal.nullOf(column.type());
    }
    Expr value = defaults(List.of(column)).root().expressions().get(0);
    if (!Exprs.columns(value).isEmpty()) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "The default of %s compares one volatile value several times, which only INSERT can do. Use INSERT ... SELECT"
              .formatted(Source.quote(column.name())));
    }
    return value;
  }

  private Plan defaults(List<ColumnDefinition> columns) {
    CalciteStartup.await();
    return bind(
        0, resolution -> new ColumnValues(resolution, new Source("", null)).defaults(columns));
  }

  /** Puts the rows in place of the one row under a stack of projections, and passes them up. */
  private static PlanNode forEachRow(PlanNode oneRow, PlanNode rows) {
    if (!(oneRow instanceof Project project)) {
      return rows;
    }
    return new Project(
        project.id(),
        forEachRow(project.input(), rows),
        Expressions.concat(rows.outputs(), project.outputs()),
        Expressions.concat(rows.outputs(), project.expressions()));
  }

  /** A plan that gives these rows. */
  Plan constants(List<ColumnDefinition> columns, List<List<Expr>> rows, List<DataType> parameters) {
    List<Plan.Output> outputs =
        columns.stream()
            .map(
                each ->
                    new Plan.Output(
                        each.name(), ids.column(each.name(), each.type()), each.nullable()))
            .toList();
    return new Plan(
        new Constants(ids.nextId(), outputs.stream().map(Plan.Output::column).toList(), rows),
        outputs,
        parameters);
  }

  static List<ColumnDefinition> columnsOf(Plan plan) {
    return plan.outputs().stream()
        .map(
            output ->
                new ColumnDefinition(output.name(), output.column().type(), output.nullable()))
        .toList();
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
