package dev.basalt.planner.resolve;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Relation;
import dev.basalt.planner.calcite.SubqueryOperator;
import dev.basalt.planner.parser.ChangeSyntax;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.scalar.Scalar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves values that are to be stored in columns, and so have their types. */
final class Cells {
  private final QueryResolver queries;
  private final Scope scope;
  private final String clause;

  Cells(QueryResolver queries, Scope scope, String clause) {
    this.queries = queries;
    this.scope = scope;
    this.clause = clause;
  }

  /** The cell is an expression, or the word DEFAULT. */
  Term resolve(SqlNode cell, ColumnDefinition column) {
    SqlParserPos position = cell.getParserPosition();
    return cell.getKind() == SqlKind.DEFAULT
        ? defaultOf(column, position)
        : store(
            ExpressionResolver.forEachRow(queries, scope, List.of(cell), clause).get(0),
            column,
            position);
  }

  /** The same, where the value may not need a join. */
  Term resolveWithoutQueries(SqlNode cell, ColumnDefinition column) {
    Term value = resolve(cell, column);
    SqlCall subquery = Trees.find(queries.terms().node(value), SubqueryOperator.class::isInstance);
    if (subquery != null) {
      throw queries
          .source()
          .unsupported(
              Source.start(subquery.getParserPosition()), "A subquery or a lambda in " + clause);
    }
    // Typing is what checks an expression that is not a constant.
    queries.terms().type(value);
    return value;
  }

  Term store(Term value, ColumnDefinition column, SqlParserPos position) {
    return queries.terms().apply(new Scalar.Assignment(column.type()), position, value);
  }

  /** Each call gives an expression of its own, so that a volatile default is evaluated for each. */
  Term defaultOf(ColumnDefinition column, SqlParserPos position) {
    String sql = column.defaultSql();
    if (sql == null) {
      return new Term.Constant(Literal.nullOf(column.type()), position);
    }
    Source source = new Source(sql, null);
    Term value =
        ofDefaults(new QueryResolver(queries.resolution(), source))
            .resolve(new Tokens(source).expression(), column);
    return value instanceof Term.Constant constant
        ? new Term.Constant(constant.expr(), position)
        : value;
  }

  static Cells ofDefaults(QueryResolver queries) {
    return new Cells(queries, new Scope(Namespace.EMPTY, Context.TOP), "DEFAULT");
  }

  /** The values that SET gives, by column. */
  Map<ColumnDefinition, Term> assign(List<ChangeSyntax.Assignment> assignments, Relation table) {
    List<Name> names = assignments.stream().flatMap(each -> each.columns().stream()).toList();
    List<ColumnDefinition> columns = Columns.named(names, table, queries.source());
    Map<ColumnDefinition, Term> values = new HashMap<>();
    for (ChangeSyntax.Assignment assignment : assignments) {
      SqlNode written = assignment.value();
      int width = assignment.columns().size();
      if (width == 1) {
        ColumnDefinition column = columns.get(values.size());
        values.put(column, resolve(written, column));
        continue;
      }
      for (Term field : ExpressionResolver.row(queries, scope, written, width, clause)) {
        ColumnDefinition column = columns.get(values.size());
        values.put(column, store(field, column, written.getParserPosition()));
      }
    }
    return values;
  }

  /** The values of fields, by the column in the same place. */
  Map<ColumnDefinition, Term> copy(
      List<Field> fields, List<ColumnDefinition> columns, SqlParserPos position) {
    Map<ColumnDefinition, Term> values = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      values.put(columns.get(i), store(fields.get(i).term(position), columns.get(i), position));
    }
    return values;
  }

  /** A new row, with defaults for the columns that have no value. */
  List<Term> newRow(Map<ColumnDefinition, Term> values, Relation table, SqlParserPos position) {
    return table.columns().stream()
        .map(
            column ->
                Objects.requireNonNullElseGet(
                    values.get(column), () -> defaultOf(column, position)))
        .toList();
  }
}
