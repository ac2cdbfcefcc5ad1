package dev.basalt.driver.session;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A plan that only lists rows, as {@code INSERT ... VALUES} does, ready to give them for one set of
 * parameters after another without a runtime. For one thread.
 */
final class ValueRows {
  private final List<List<Expr>> rows;
  private final List<DataType> parameterTypes;
  private final IdentityHashMap<Expr, Computed> computed = new IdentityHashMap<>();

  /** A cell that is neither a parameter nor a constant, and the parameters that it reads. */
  private static final class Computed {
    private final List<Expr.Parameter> reads;
    private final Batch input;
    private final Evaluator evaluator;

    Computed(Expr cell) {
      this.reads = List.copyOf(parametersOf(cell));
      this.input = new Batch(Vector.of(Exprs.types(reads)), 1, 0);
      this.evaluator =
          Evaluator.of(
              Exprs.rewrite(
                  cell, part -> part instanceof Expr.Parameter each ? column(each) : part),
              reads.stream().map(Computed::column).toList());
    }

    private static Column column(Expr.Parameter parameter) {
      return new Column(parameter.index(), "?", parameter.type());
    }

    Vector evaluate(List<Literal> parameters) {
      for (int i = 0; i < reads.size(); i++) {
        Expr.Parameter parameter = reads.get(i);
        input.column(i).clear();
        Values.append(parameter.type(), parameters.get(parameter.index()).value(), input.column(i));
      }
      return evaluator.evaluate(input);
    }
  }

  private ValueRows(List<List<Expr>> rows, List<DataType> parameterTypes) {
    this.rows = rows;
    this.parameterTypes = parameterTypes;
  }

  /** Null if the plan does more than list values. */
  static @Nullable ValueRows of(Plan plan) {
    List<Map<Column, Expr>> values = values(plan.root());
    if (values == null || values.isEmpty()) {
      return null;
    }
    List<Column> outputs = plan.outputs().stream().map(Plan.Output::column).toList();
    List<List<Expr>> rows = new ArrayList<>();
    for (Map<Column, Expr> row : values) {
      List<Expr> cells = substitute(outputs, row);
      if (cells == null) {
        return null;
      }
      rows.add(cells);
    }
    return new ValueRows(rows, plan.parameters());
  }

  /** The expression of each column in each row, if the node is VALUES under any projections. */
  private static @Nullable List<Map<Column, Expr>> values(PlanNode node) {
    if (node instanceof Constants constants) {
      return constants.rows().stream().map(row -> byColumn(constants.outputs(), row)).toList();
    }
    List<Map<Column, Expr>> input =
        node instanceof Project project ? values(project.input()) : null;
    if (input == null) {
      return null;
    }
    List<Map<Column, Expr>> rows = new ArrayList<>();
    for (Map<Column, Expr> row : input) {
      List<Expr> cells = substitute(node.expressions(), row);
      if (cells == null) {
        return null;
      }
      rows.add(byColumn(node.outputs(), cells));
    }
    return rows;
  }

  /** Null if a computed value is read twice: written out twice, random() would give two. */
  private static @Nullable List<Expr> substitute(
      List<? extends Expr> cells, Map<Column, Expr> row) {
    Set<Expr> read = new HashSet<>();
    Predicate<Expr> isReadAgain =
        part -> row.containsKey(part) && !isBare(requireNonNull(row.get(part))) && !read.add(part);
    return cells.stream().anyMatch(cell -> Exprs.contains(cell, isReadAgain))
        ? null
        : cells.stream().map(cell -> Exprs.substitute(cell, row)).toList();
  }

  private static boolean isBare(Expr cell) {
    return cell instanceof Literal || cell instanceof Expr.Parameter;
  }

  private static Map<Column, Expr> byColumn(List<Column> columns, List<Expr> cells) {
    Map<Column, Expr> row = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      row.put(columns.get(i), cells.get(i));
    }
    return row;
  }

  private static Set<Expr.Parameter> parametersOf(Expr expr) {
    Set<Expr.Parameter> found = new LinkedHashSet<>();
    if (expr instanceof Expr.Parameter parameter) {
      found.add(parameter);
    }
    expr.operands().forEach(operand -> found.addAll(parametersOf(operand)));
    return found;
  }

  int rowCount() {
    return rows.size();
  }

  int parameterCount() {
    return parameterTypes.size();
  }

  /** The parameters that are nothing but the whole value of a column. */
  BitSet bareParameters() {
    BitSet bare = new BitSet();
    BitSet operands = new BitSet();
    for (List<Expr> row : rows) {
      for (Expr cell : row) {
        parametersOf(cell).forEach(each -> (isBare(cell) ? bare : operands).set(each.index()));
      }
    }
    bare.andNot(operands);
    return bare;
  }

  /** A bare parameter may be of any type, and is cast. The others must have the plan's types. */
  void append(List<Literal> parameters, ParameterCasts casts, Vector[] columns) {
    for (List<Expr> row : rows) {
      for (int column = 0; column < columns.length; column++) {
        Expr cell = row.get(column);
        if (cell instanceof Expr.Parameter parameter) {
          casts.append(parameter, parameters.get(parameter.index()), columns[column]);
        } else if (cell instanceof Literal constant) {
          Values.append(constant.type(), constant.value(), columns[column]);
        } else {
          Vector value = computed.computeIfAbsent(cell, Computed::new).evaluate(parameters);
          columns[column].appendRange(value, 0, 1);
        }
      }
    }
  }
}
