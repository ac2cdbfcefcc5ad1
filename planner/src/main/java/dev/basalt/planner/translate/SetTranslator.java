package dev.basalt.planner.translate;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlKind;

/** Writes UNION, INTERSECT and EXCEPT as concatenation, grouping and joins in which NULLs match. */
final class SetTranslator {
  // Copies of a row are made this many at a time, so that no list grows with the data.
  private static final Literal RUN = Literal.bigint(4096);

  private final IdSource ids;
  private final PlanBuilder builder;

  SetTranslator(PlanTranslator plans) {
    this.ids = plans.ids();
    this.builder = plans.builder();
  }

  Translated translate(SqlKind kind, boolean all, List<Translated> inputs) {
    if (kind == SqlKind.UNION) {
      return all ? builder.concatenate(inputs) : distinct(builder.concatenate(inputs));
    }
    Translated result = inputs.get(0);
    Join.Kind match = kind == SqlKind.INTERSECT ? Join.Kind.SEMI : Join.Kind.ANTI;
    for (Translated other : inputs.subList(1, inputs.size())) {
      result = all ? counted(kind, result, other) : match(match, result, other);
    }
    return all ? result : distinct(result);
  }

  /** Counts each row on each side, and repeats it as often as the two counts say. */
  private Translated counted(SqlKind kind, Translated left, Translated right) {
    Translated both =
        builder.concatenate(List.of(tagged(left, Literal.TRUE), tagged(right, Literal.FALSE)));
    List<Column> keys = both.columns().subList(0, left.columns().size());
    Column isLeft = both.columns().get(keys.size());
    Aggregate.Measure lefts = builder.measure("count", List.of(), isLeft, List.of());
    Aggregate.Measure rights = builder.measure("count", List.of(), new Expr.Not(isLeft), List.of());
    PlanNode counts = new Aggregate(ids.nextId(), both.node(), keys, List.of(lefts, rights));
    Expr copies =
        Functions.call(kind == SqlKind.INTERSECT ? "least" : "-", lefts.output(), rights.output());
    Unnest runs = range(counts, copies, Literal.bigint(0), Functions.call("negate", RUN));
    Expr length = Functions.call("least", runs.elements().get(0), RUN);
    return new Translated(range(runs, Literal.bigint(0), length, Literal.bigint(1)), keys);
  }

  private Translated tagged(Translated input, Literal tag) {
    List<Expr> values = new ArrayList<>(input.columns());
    values.add(tag);
    return builder.project(input.node(), values);
  }

  private Unnest range(PlanNode input, Expr start, Expr stop, Expr step) {
    return new Unnest(
        ids.nextId(),
        input,
        List.of(Functions.call("range", start, stop, step)),
        List.of(ids.column("copy", DataType.BIGINT)),
        null);
  }

  private Translated match(Join.Kind kind, Translated left, Translated right) {
    List<Expr> same = new ArrayList<>();
    for (int i = 0; i < left.columns().size(); i++) {
      same.add(
          new Expr.Compare(Comparison.NOT_DISTINCT, left.columns().get(i), right.columns().get(i)));
    }
    return new Translated(
        new Join(ids.nextId(), kind, left.node(), right.node(), Exprs.and(same)), left.columns());
  }

  private Translated distinct(Translated input) {
    List<Column> keys = input.columns().stream().distinct().toList();
    return new Translated(
        new Aggregate(ids.nextId(), input.node(), keys, List.of()), input.columns());
  }
}
