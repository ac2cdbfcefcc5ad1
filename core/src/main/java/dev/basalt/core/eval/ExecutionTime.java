package dev.basalt.core.eval;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.type.DataType;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/**
 * The clock and the time zone of one execution. Plans only ask for them, and so can be cached and
 * shared between connections; they become constants just before a plan runs.
 */
public record ExecutionTime(Instant now, ZoneId zone) {
  public ExecutionTime {
    now = now.truncatedTo(ChronoUnit.MICROS);
  }

  public Plan bind(Plan plan) {
    return asksForTime(plan.root()) ? plan.withRoot(bind(plan.root())) : plan;
  }

  private static boolean asksForTime(PlanNode node) {
    for (Expr expr : node.expressions()) {
      if (Exprs.contains(expr, Functions::isStable)) {
        return true;
      }
    }
    return node.inputs().stream().anyMatch(ExecutionTime::asksForTime);
  }

  private PlanNode bind(PlanNode node) {
    return node.withInputs(node.inputs().stream().map(this::bind).toList())
        .withExpressions(this::bind);
  }

  public Expr bind(Expr expr) {
    return Exprs.rewrite(
        expr, part -> Functions.isStable(part) ? value(part) : Evaluator.folded(part));
  }

  private Literal value(Expr call) {
    return call.type().equals(DataType.VARCHAR)
        ? Literal.text(zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId())
        : new Literal(DataType.TIMESTAMP_TZ, now);
  }
}
