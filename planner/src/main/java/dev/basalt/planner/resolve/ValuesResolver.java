package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves VALUES. When no cell reads a row, which is usual, Calcite sees none of them. */
final class ValuesResolver {
  private final QueryResolver queries;
  private final Context context;
  private final Scope scope;

  ValuesResolver(QueryResolver queries, Context context) {
    this.queries = queries;
    this.context = context;
    this.scope = new Scope(Namespace.EMPTY, context);
  }

  FromResolver.From resolve(SqlCall values, List<ColumnDefinition> targets) {
    SqlParserPos position = values.getParserPosition();
    int width = values.<SqlCall>operand(0).operandCount();
    SizeLimit.COLUMNS.check(width);
    List<List<Term>> rows = new ArrayList<>();
    for (SqlNode row : values.getOperandList()) {
      rows.add(row((SqlCall) row, targets.isEmpty() ? width : targets.size(), targets));
    }
    List<String> names = IntStream.rangeClosed(1, width).mapToObj(i -> "column" + i).toList();
    FromResolver from = new FromResolver(queries, context);
    if (rows.stream().flatMap(List::stream).allMatch(Term.Constant.class::isInstance)) {
      return from.of(new RowSource.ConstantRows(constants(rows, position)), names, position);
    }
    SizeLimit.SET_OPERATIONS.check(rows.size() - 1);
    List<ResolvedQuery> selects = new ArrayList<>();
    for (List<Term> row : rows) {
      selects.add(SelectResolver.oneRow(queries, row, names, position));
    }
    return from.of(
        selects.size() == 1
            ? selects.get(0)
            : queries.combine(SqlStdOperatorTable.UNION_ALL, selects, position));
  }

  private List<Term> row(SqlCall row, int width, List<ColumnDefinition> targets) {
    if (row.operandCount() != width) {
      throw queries
          .source()
          .error(
              ErrorCode.SYNTAX_ERROR,
              row.getParserPosition(),
              "This row has "
                  + row.operandCount()
                  + " values where there are "
                  + width
                  + " columns");
    }
    List<Term> terms = new ArrayList<>(width);
    for (int i = 0; i < width; i++) {
      SqlNode cell = row.operand(i);
      terms.add(
          targets.isEmpty()
              ? ExpressionResolver.forEachRow(queries, scope, List.of(cell), "VALUES").get(0)
              : new Cells(queries, scope, "VALUES").resolve(cell, targets.get(i)));
    }
    return terms;
  }

  private List<List<Expr>> constants(List<List<Term>> rows, SqlParserPos position) {
    List<List<Expr>> result = new ArrayList<>();
    rows.forEach(row -> result.add(new ArrayList<>(row.size())));
    for (int column = 0; column < rows.get(0).size(); column++) {
      List<Expr> cells = new ArrayList<>(rows.size());
      for (List<Term> row : rows) {
        cells.add(((Term.Constant) row.get(column)).expr());
      }
      // COALESCE types its operands, parameters included, as a column's cells must be typed.
      Parameters parameters = queries.resolution().parameters();
      Expr all = queries.source().at(position, () -> parameters.build(Form.COALESCE, cells));
      List<Expr> unified = cells.size() == 1 ? List.of(all) : all.operands();
      for (int row = 0; row < rows.size(); row++) {
        result.get(row).add(unified.get(row));
      }
    }
    return result;
  }
}
