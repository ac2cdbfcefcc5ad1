package dev.basalt.planner.resolve;

import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.calcite.WindowOperator;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;

/** The distinct keys of a GROUP BY, and the sets of them that it groups by. */
final class GroupBy {
  private final QueryResolver queries;
  private final List<SqlNode> keys = new ArrayList<>();
  private List<Set<Integer>> sets = List.of(Set.of());

  GroupBy(QueryResolver queries) {
    this.queries = queries;
  }

  boolean isKey(SqlNode node) {
    return Trees.indexOf(keys, node) >= 0;
  }

  /** Adds one of the elements that commas separate, given a way to resolve a key. */
  void add(SqlNode element, UnaryOperator<SqlNode> resolve) {
    sets = product(sets, sets(element, resolve));
  }

  /** GROUP BY ALL: every item that reads a row and is computed before the groups are. */
  void addAll(List<SqlNode> items, boolean aggregates) {
    Predicate<SqlOperator> later =
        operator -> operator instanceof AggregateOperator || operator instanceof WindowOperator;
    Set<Integer> all = new TreeSet<>();
    for (SqlNode item : items) {
      boolean constant = item instanceof SqlCall call && call.operandCount() == 0;
      if (Trees.find(item, later) == null && !(constant && aggregates)) {
        all.add(place(item));
      }
    }
    sets = List.of(all);
  }

  void dropRepeatedSets() {
    sets = sets.stream().distinct().toList();
  }

  /** Gives the SELECT this grouping, and the conditions for its HAVING. */
  void apply(SqlSelect select, List<Term> having) {
    SqlParserPos position = select.getParserPosition();
    // An empty list within the list is how Calcite writes the one group of all rows.
    select.setGroupBy(
        new SqlNodeList(keys.isEmpty() ? List.of(SqlNodeList.EMPTY) : keys, position));
    List<Term> conditions = new ArrayList<>(having);
    if (sets.size() > 1) {
      conditions.add(
          new Term.Node(
              new AggregateOperator.Sets(queries.resolution().uniqueName(), sets)
                  .call(List.of(), position)));
    }
    if (!conditions.isEmpty()) {
      select.setHaving(queries.terms().node(queries.terms().and(conditions, position)));
    }
  }

  private List<Set<Integer>> sets(SqlNode element, UnaryOperator<SqlNode> resolve) {
    if (element instanceof SqlNodeList) {
      return List.of(Set.of());
    }
    SqlKind kind = element.getKind();
    if (kind != SqlKind.GROUPING_SETS && kind != SqlKind.ROLLUP && kind != SqlKind.CUBE) {
      Set<Integer> set = new TreeSet<>();
      Syntax.fields(element).forEach(key -> set.add(place(resolve.apply(key))));
      return List.of(set);
    }
    List<Set<Integer>> result =
        new ArrayList<>(kind == SqlKind.GROUPING_SETS ? List.of() : List.of(Set.of()));
    for (SqlNode operand : ((SqlCall) element).getOperandList()) {
      List<Set<Integer>> part = queries.resolution().inExpression(() -> sets(operand, resolve));
      if (kind == SqlKind.GROUPING_SETS) {
        result.addAll(part);
      } else {
        result.addAll(0, product(kind == SqlKind.ROLLUP ? result.subList(0, 1) : result, part));
      }
      SizeLimit.GROUPING_SETS.check(result.size());
    }
    return result;
  }

  private static List<Set<Integer>> product(List<Set<Integer>> lefts, List<Set<Integer>> rights) {
    SizeLimit.GROUPING_SETS.check(lefts.size() * rights.size());
    List<Set<Integer>> product = new ArrayList<>();
    for (Set<Integer> left : lefts) {
      for (Set<Integer> right : rights) {
        Set<Integer> union = new TreeSet<>(left);
        union.addAll(right);
        product.add(union);
      }
    }
    return product;
  }

  private int place(SqlNode key) {
    int place = Trees.indexOf(keys, key);
    if (place >= 0) {
      return place;
    }
    queries.terms().forbidWindowFunctions(key, "GROUP BY");
    keys.add(key);
    SizeLimit.COLUMNS.check(keys.size());
    return keys.size() - 1;
  }
}
