package dev.basalt.planner.translate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Unnest;
import dev.basalt.planner.calcite.CoreOperator;
import dev.basalt.planner.calcite.CoreType;
import dev.basalt.planner.calcite.FieldNames;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.calcite.UnnestOperator;
import dev.basalt.planner.calcite.WindowOperator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/** Translates a projection: first its window functions, then its UNNESTs, and then the rest. */
final class ProjectTranslator {
  private final PlanTranslator plans;
  private final IdSource ids;
  private final Host host;
  private final ExpressionTranslator expressions;
  // Operands come before the calls that hold them.
  private final Set<RexCall> calls = new LinkedHashSet<>();

  ProjectTranslator(PlanTranslator plans, Translated input) {
    this.plans = plans;
    this.ids = plans.ids();
    this.host = new Host(plans, input.node());
    this.expressions = new ExpressionTranslator(plans, input.columns(), host);
  }

  Translated translate(LogicalProject project) {
    project.getProjects().forEach(this::collect);
    new WindowTranslator(plans, host, expressions).translate(callsOf(WindowOperator.class));
    unnest(callsOf(UnnestOperator.class));
    Map<Column, Expr> definitions = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    for (RexNode rex : project.getProjects()) {
      Expr expr = expressions.translate(rex);
      String field = project.getRowType().getFieldNames().get(columns.size());
      Column column =
          rex instanceof RexCall call && !(call.getOperator() instanceof UnnestOperator)
              ? ids.column(FieldNames.shown(field, "value"), expr.type())
              : expr instanceof Column same ? same : ids.column("value", expr.type());
      definitions.put(column, expr);
      columns.add(column);
    }
    return new Translated(plans.builder().project(host.left(), definitions), columns);
  }

  private void collect(RexNode rex) {
    if (!(rex instanceof RexCall call)) {
      return;
    }
    if (!calls.contains(call)) {
      call.getOperands().forEach(this::collect);
      calls.add(call);
    } else {
      markVolatile(call);
    }
  }

  /** A volatile call that comes twice was written once, and is read again through an alias. */
  private void markVolatile(RexCall call) {
    if (call.getOperator() instanceof ScalarOperator scalar && scalar.isVolatile()) {
      expressions.evaluateOnce(call);
      return;
    }
    for (RexNode operand : call.getOperands()) {
      if (operand instanceof RexCall inner) {
        markVolatile(inner);
      }
    }
  }

  private List<RexCall> callsOf(Class<? extends CoreOperator> kind) {
    return calls.stream().filter(call -> kind.isInstance(call.getOperator())).toList();
  }

  /** Lists are unnested side by side, except that one made from elements waits for those. */
  private void unnest(List<RexCall> pending) {
    if (pending.isEmpty()) {
      return;
    }
    List<RexCall> later = new ArrayList<>();
    List<Expr> lists = new ArrayList<>();
    List<Column> elements = new ArrayList<>();
    Column ordinality = null;
    for (RexCall call : pending) {
      RexNode list = call.getOperands().get(0);
      Column column = ids.column("element", CoreType.of(call.getType()));
      if (holdsAny(list, pending)) {
        later.add(call);
        continue;
      }
      expressions.define(call, column);
      if (((UnnestOperator) call.getOperator()).isOrdinality()) {
        ordinality = column;
      } else {
        lists.add(expressions.translate(list));
        elements.add(column);
      }
    }
    Column position = ordinality;
    host.extend(lists, input -> new Unnest(ids.nextId(), input, lists, elements, position));
    unnest(later);
  }

  private static boolean holdsAny(RexNode rex, List<RexCall> sought) {
    return rex instanceof RexCall call
        && (sought.contains(call)
            || call.getOperands().stream().anyMatch(operand -> holdsAny(operand, sought)));
  }
}
