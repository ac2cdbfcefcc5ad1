package dev.basalt.planner.translate;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.UnionAll;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlKind;

/** Writes UNION, INTERSECT and EXCEPT as concatenation, grouping and joins in which NULLs match. */
final class SetTranslator {
  private final IdSource ids;

  SetTranslator(IdSource ids) {
    this.ids = ids;
  }

  Translated translate(SqlKind kind, boolean all, List<Translated> inputs) {
    if (kind == SqlKind.UNION) {
      return all ? concatenate(inputs) : distinct(concatenate(inputs));
    }
    if (all) {
      throw new IllegalArgumentException("No translation for " + kind + " ALL");
    }
    Translated result = inputs.get(0);
    for (Translated other : inputs.subList(1, inputs.size())) {
      result = match(kind == SqlKind.INTERSECT ? Join.Kind.SEMI : Join.Kind.ANTI, result, other);
    }
    return distinct(result);
  }

  private Translated concatenate(List<Translated> inputs) {
    List<Column> outputs =
        inputs.get(0).columns().stream()
            .map(first -> ids.column(first.name(), first.type()))
            .toList();
    return new Translated(
        new UnionAll(
            ids.nextId(),
            inputs.stream().map(Translated::node).toList(),
            inputs.stream().map(Translated::columns).toList(),
            outputs),
        outputs);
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
