package dev.basalt.planner.translate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.OuterValue;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.calcite.SubqueryOperator;
import dev.basalt.planner.parser.SizeLimit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;

/** Translates the expressions of one node. */
final class ExpressionTranslator {
  private final PlanTranslator plans;
  private final List<Column> fields;
  private final Host host;
  private final Map<RexNode, Expr> computed = new HashMap<>();
  private final Set<RexNode> evaluatedOnce = new HashSet<>();

  ExpressionTranslator(PlanTranslator plans, List<Column> fields, Host host) {
    this.plans = plans;
    this.fields = fields;
    this.host = host;
  }

  static boolean hasSubquery(RexNode rex) {
    return rex instanceof RexCall call
        && (call.getOperator() instanceof SubqueryOperator
            || call.getOperands().stream().anyMatch(ExpressionTranslator::hasSubquery));
  }

  /** Gives the value of a call that a node under the expressions computes. */
  void define(RexCall call, Expr value) {
    computed.put(call, value);
  }

  void evaluateOnce(RexCall call) {
    evaluatedOnce.add(call);
  }

  Expr translate(RexNode rex) {
    if (rex instanceof RexInputRef field) {
      return fields.get(field.getIndex());
    }
    if (rex instanceof RexLiteral literal) {
      // Calcite projects a zero under a count(*), to have something to project.
      return Literal.bigint(requireNonNull(literal.getValueAs(Long.class)));
    }
    RexCall call = (RexCall) rex;
    SqlOperator operator = call.getOperator();
    if (operator instanceof OuterValue value) {
      return requireNonNull(plans.outerValues().get(value));
    }
    Expr value = computed.get(call);
    if (value != null) {
      return value;
    }
    List<Expr> operands = translateAll(call.getOperands());
    if (operator instanceof SubqueryOperator subquery) {
      value = subquery(subquery, operands);
    } else if (operator instanceof ScalarOperator scalar) {
      value = fill(scalar, operands);
      if (!evaluatedOnce.contains(call)) {
        return value;
      }
      value = host.column(value);
    } else if (call.getKind() == SqlKind.AND) {
      return new Expr.And(operands);
    } else {
      throw new IllegalArgumentException("No translation for " + operator);
    }
    define(call, value);
    return value;
  }

  private List<Expr> translateAll(List<RexNode> operands) {
    List<Expr> translated = new ArrayList<>(operands.size());
    for (RexNode operand : operands) {
      translated.add(translate(operand));
    }
    return translated;
  }

  private Expr fill(ScalarOperator operator, List<Expr> operands) {
    ScalarOperator.Template template = operator.template(Exprs.types(operands));
    if (!operator.scalar().repeatsOperands()) {
      return template.fill(operands);
    }
    List<Expr> repeatable = new ArrayList<>(operands);
    for (int i = 0; i < operands.size(); i++) {
      if (!Functions.isDeterministic(operands.get(i)) && template.repeats(i)) {
        repeatable.set(i, host.column(operands.get(i)));
      }
    }
    return SizeLimit.checked(template.fill(repeatable));
  }

  /** Gives each outer value the column that holds it. */
  void bind(List<OuterValue> values, List<Expr> arguments) {
    for (int i = 0; i < values.size(); i++) {
      plans.outerValues().put(values.get(i), host.column(arguments.get(i)));
    }
  }

  private Expr subquery(SubqueryOperator subquery, List<Expr> operands) {
    int tested = operands.size() - subquery.outerValues().size();
    operands.replaceAll(
        operand -> Functions.isDeterministic(operand) ? operand : host.column(operand));
    bind(subquery.outerValues(), operands.subList(tested, operands.size()));
    Translated rows = plans.translate(subquery.query().relation());
    IdSource ids = plans.ids();
    if (subquery.use() == SubqueryOperator.Use.SCALAR) {
      host.extend(
          operands,
          input -> new Join(ids.nextId(), Join.Kind.SINGLE, input, rows.node(), Literal.TRUE));
      return rows.columns().get(0);
    }
    if (subquery.use() == SubqueryOperator.Use.ARRAY) {
      SortedRows sorted = SortedRows.of(rows.node());
      Aggregate.Measure list =
          plans
              .builder()
              .measure("array_agg", List.of(rows.columns().get(0)), Literal.TRUE, sorted.order());
      PlanNode row = new Aggregate(ids.nextId(), sorted.node(), List.of(), List.of(list));
      host.extend(
          operands, input -> new Join(ids.nextId(), Join.Kind.SINGLE, input, row, Literal.TRUE));
      return new Expr.Coalesce(
          List.of(list.output(), new Literal(list.output().type(), List.of())));
    }
    ScalarOperator comparison = subquery.test();
    List<Expr> compared = new ArrayList<>(operands.subList(0, tested));
    compared.addAll(rows.columns());
    Join.Mark mark =
        comparison == null
            ? new Join.Mark(ids.column("exists", DataType.BOOLEAN), Literal.TRUE)
            : new Join.Mark(ids.column("any", DataType.BOOLEAN), fill(comparison, compared));
    host.extend(
        operands,
        input ->
            new Join(
                ids.nextId(),
                Join.Kind.MARK,
                input,
                rows.node(),
                Literal.TRUE,
                mark,
                Join.Side.RIGHT));
    return mark.column();
  }
}
