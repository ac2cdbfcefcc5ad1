package dev.basalt.core.ir.check;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.BoundCall;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.print.ExprPrinter;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.List;

/** Every operand has the type that its operation needs, since all casts are explicit. */
final class OperandTypes {
  private final List<DataType> parameters;

  private OperandTypes(List<DataType> parameters) {
    this.parameters = parameters;
  }

  static void check(Plan plan) {
    new OperandTypes(plan.parameters()).visit(plan.root());
  }

  private void visit(PlanNode node) {
    node.inputs().forEach(this::visit);
    node.expressions().forEach(expr -> visit(node, expr));
    if (node instanceof Filter || node instanceof Join) {
      expectAll(node, node.expressions(), DataType.BOOLEAN);
      expectAll(node, Definitions.of(node), DataType.BOOLEAN);
    } else if (node instanceof Limit || node instanceof Series) {
      expectAll(node, node.expressions(), DataType.BIGINT);
      expectAll(node, Definitions.of(node), DataType.BIGINT);
    } else if (node instanceof Project) {
      expectPairs(node, node.expressions());
    } else if (node instanceof SharedScan scan) {
      expectPairs(node, scan.sources());
    } else if (node instanceof Constants constants) {
      constants.rows().forEach(row -> expectPairs(node, row));
    } else if (node instanceof UnionAll union) {
      union.sources().forEach(sources -> expectPairs(node, sources));
    } else if (node instanceof Aggregate aggregate) {
      aggregate.measures().forEach(measure -> checkMeasure(node, measure));
    } else if (node instanceof Window window) {
      for (Window.Call call : window.calls()) {
        checkMeasure(node, call.measure());
        if (call.frame().unit() != Frame.Unit.RANGE) {
          expectAll(node, call.frame().offsets(), DataType.BIGINT);
        }
      }
    } else if (node instanceof Unnest unnest) {
      checkLists(unnest);
    } else if (node instanceof Recursion recursion) {
      expectPairs(node, recursion.anchorSources());
      expectPairs(node, recursion.stepSources());
    }
  }

  private static void checkLists(Unnest unnest) {
    for (int i = 0; i < unnest.lists().size(); i++) {
      DataType list = unnest.lists().get(i).type();
      if (list.kind() != TypeKind.LIST && list.kind() != TypeKind.MAP) {
        throw new Violation(unnest, "takes the elements of a " + list);
      }
      expect(unnest, unnest.elements().get(i), list.elementType());
    }
    Column ordinality = unnest.ordinality();
    if (ordinality != null) {
      expect(unnest, ordinality, DataType.BIGINT);
    }
  }

  private void visit(PlanNode node, Expr expr) {
    for (Expr operand : expr.operands()) {
      visit(node, operand);
    }
    if (expr instanceof Literal literal) {
      if (!LiteralValues.fits(literal.type(), literal.value())) {
        throw new Violation(node, "has a " + literal.type() + " literal of " + literal.value());
      }
    } else if (expr instanceof Expr.Parameter parameter) {
      if (parameter.index() < 0 || parameter.index() >= parameters.size()) {
        throw new Violation(node, "reads the undeclared parameter " + parameter.index());
      }
      expect(node, parameter, parameters.get(parameter.index()));
    } else if (expr instanceof Expr.Compare compare) {
      if (!Exprs.comparable(compare.left().type(), compare.right().type())) {
        throw new Violation(
            node, "compares " + compare.left().type() + " with " + compare.right().type());
      }
    } else if (expr instanceof Expr.And || expr instanceof Expr.Or || expr instanceof Expr.Not) {
      expectAll(node, expr.operands(), DataType.BOOLEAN);
    } else if (expr instanceof Expr.Case caseWhen) {
      if (caseWhen.conditions().size() != caseWhen.results().size()) {
        throw new Violation(node, "has a CASE whose conditions and results do not pair up");
      }
      expectAll(node, caseWhen.conditions(), DataType.BOOLEAN);
      expectAll(node, caseWhen.results(), caseWhen.type());
    } else if (expr instanceof Expr.Coalesce) {
      if (expr.operands().isEmpty()) {
        throw new Violation(node, "has a COALESCE of nothing");
      }
      expectAll(node, expr.operands(), expr.type());
    } else if (expr instanceof Expr.InList inList) {
      inList.values().forEach(value -> visit(node, value));
      expectAll(node, inList.values(), inList.operand().type());
    }
  }

  private static void checkMeasure(PlanNode node, Aggregate.Measure measure) {
    BoundCall bound;
    try {
      bound =
          node instanceof Window && WindowFunctions.exists(measure.function())
              ? WindowFunctions.bind(measure.function(), measure.arguments())
              : Aggregates.bind(measure.function(), measure.arguments());
    } catch (BasaltException e) {
      throw new Violation(node, "has a bad measure: " + e.getMessage());
    }
    if (!bound.function().equals(measure.function())
        || bound.function().equals(Aggregates.AVERAGE)) {
      throw new Violation(node, "calls " + measure.function() + ", which is not a name for plans");
    }
    for (int i = 0; i < bound.arguments().size(); i++) {
      expect(node, measure.arguments().get(i), bound.arguments().get(i).type());
    }
    expect(node, measure.output(), bound.type());
    expect(node, measure.filter(), DataType.BOOLEAN);
  }

  private static void expectPairs(PlanNode node, List<? extends Expr> values) {
    List<Column> outputs = node.outputs();
    for (int i = 0; i < values.size(); i++) {
      expect(node, values.get(i), outputs.get(i).type());
    }
  }

  private static void expectAll(PlanNode node, List<? extends Expr> exprs, DataType type) {
    for (Expr expr : exprs) {
      expect(node, expr, type);
    }
  }

  private static void expect(PlanNode node, Expr expr, DataType type) {
    if (!expr.type().equals(type)) {
      throw new Violation(
          node,
          "needs %s where %s is %s"
              .formatted(type, new ExprPrinter(Column::toString).print(expr), expr.type()));
    }
  }
}
