package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Literal;
import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves PIVOT to filtered aggregates, and UNPIVOT to lists that are unnested side by side. */
final class PivotResolver {
  /** One combination of PIVOT's values. */
  private record Cell(String label, List<Term> conditions) {}

  private final QueryResolver queries;
  private final Terms terms;
  private final SqlParserPos position;
  private final Scope scope;
  private final SqlSelect select;
  private final SelectList items;

  PivotResolver(
      QueryResolver queries, FromResolver.From table, Context context, SqlParserPos position) {
    this.queries = queries;
    this.terms = queries.terms();
    this.position = position;
    this.scope = new Scope(table.namespace(), context);
    this.select = Layers.select(table.node(), position);
    this.items = new SelectList(terms);
  }

  ResolvedQuery pivot(Syntax.Pivot pivot) {
    List<SqlNode> read = new ArrayList<>();
    pivot.measures().forEach(measure -> read.add(measure.value()));
    List<Cell> cells = List.of(new Cell("", List.of()));
    for (Syntax.Axis axis : pivot.axes()) {
      read.addAll(axis.keys());
      cells = divide(cells, axis);
    }
    if (pivot.groups().isEmpty()) {
      items.addAll(unread(read), position);
    } else {
      pivot.groups().forEach(new ItemResolver(queries, scope, items, List.of())::add);
    }
    GroupBy groupBy = new GroupBy(queries);
    groupBy.addAll(items.nodes(), false);
    groupBy.apply(select, List.of());
    for (Cell cell : cells) {
      ExpressionResolver filtered =
          new ExpressionResolver(queries, scope).filtering(cell.conditions());
      for (Syntax.Measure measure : pivot.measures()) {
        Term value = filtered.resolve(measure.value());
        terms.forbidWindows(terms.node(value), "PIVOT");
        if (Trees.find(terms.node(value), AggregateOperator.class::isInstance) == null) {
          throw queries
              .source()
              .error(
                  ErrorCode.GROUPING_ERROR,
                  measure.value().getParserPosition(),
                  "PIVOT computes aggregates, such as sum(x)");
        }
        items.add(
            cell.label().substring(1) + (measure.suffix() == null ? "" : "_" + measure.suffix()),
            value);
      }
    }
    return new Layers(queries, select, items).finish();
  }

  private List<Cell> divide(List<Cell> cells, Syntax.Axis axis) {
    List<Term> keys = resolve(axis.keys(), "PIVOT");
    List<Cell> divided = new ArrayList<>();
    for (Cell cell : cells) {
      for (Syntax.Entry entry : axis.entries()) {
        List<Term> operands = new ArrayList<>(keys);
        operands.addAll(resolve(entry.values(), "PIVOT"));
        List<Term> conditions = new ArrayList<>(cell.conditions());
        conditions.add(
            terms.apply(
                new Scalar.Compare(Comparison.NOT_DISTINCT),
                entry.values().get(0).getParserPosition(),
                operands));
        divided.add(new Cell(cell.label() + "_" + entry.label(), conditions));
        SizeLimit.COLUMNS.check(divided.size());
      }
    }
    return divided;
  }

  ResolvedQuery unpivot(Syntax.Unpivot unpivot) {
    items.addAll(
        unread(unpivot.entries().stream().flatMap(entry -> entry.values().stream()).toList()),
        position);
    items.add(
        unpivot.label(),
        rows(
            unpivot.entries().stream()
                .<Term>map(entry -> new Term.Constant(Literal.text(entry.label()), position))
                .toList()));
    List<Term> present = new ArrayList<>();
    for (String name : unpivot.values()) {
      Term value =
          rows(
              resolve(
                  unpivot.entries().stream()
                      .map(entry -> entry.values().get(present.size()))
                      .toList(),
                  "UNPIVOT"));
      items.add(name, value);
      present.add(terms.isNotNull(value, position));
    }
    Layers layers = new Layers(queries, select, items);
    if (!unpivot.includeNulls()) {
      layers.keep(terms.and(present, position));
    }
    return layers.finish();
  }

  private Term rows(List<Term> values) {
    return new Unnests(queries, position)
        .elements(terms.apply(new Scalar.Function("list_value"), position, values));
  }

  private List<Term> resolve(List<SqlNode> written, String clause) {
    return ExpressionResolver.forEachRow(queries, scope, written, clause);
  }

  /** The table's columns that none of the written expressions names. */
  private List<Field> unread(List<SqlNode> expressions) {
    List<Field> fields = new ArrayList<>(scope.namespace().fields());
    Deque<SqlNode> pending = new ArrayDeque<>(expressions);
    while (!pending.isEmpty()) {
      SqlNode node = pending.pop();
      Scope.Match match =
          node instanceof SqlIdentifier name && !name.isStar()
              ? scope.findRoot(name, queries.source())
              : null;
      if (match != null) {
        fields.remove(match.field());
      } else if (node instanceof SqlCall call && !call.isA(SqlKind.QUERY)) {
        pending.addAll(call.getOperandList());
      }
    }
    return fields;
  }
}
