package dev.basalt.planner.translate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.OuterValue;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.calcite.SubqueryOperator;
import dev.basalt.planner.parser.SizeLimit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;

/** Translates the expressions of one node. */
final class ExpressionTranslator {
  private final PlanTranslator plans;
  private final List<Column> fields;
  private final Host host;
  private final Map<RexNode, Expr> subqueries = new HashMap<>();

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
    if (operator instanceof SubqueryOperator subquery) {
      Expr value = subqueries.get(call);
      if (value == null) {
        value = subquery(subquery, translateAll(call.getOperands()));
        subqueries.put(call, value);
      }
      return value;
    }
    List<Expr> operands = translateAll(call.getOperands());
    if (operator instanceof ScalarOperator scalar) {
      return fill(scalar, operands);
    }
    return switch (call.getKind()) {
      case AND -> new Expr.And(operands);
      // Calcite wraps an aggregate's filter in this, and ours pass only true rows as it is.
      case IS_TRUE -> operands.get(0);
      default -> throw new IllegalArgumentException("No translation for " + operator);
    };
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
