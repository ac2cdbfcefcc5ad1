package dev.basalt.core.aggregate;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Exact quantiles, selected from all of a group's values. */
final class QuantileAccumulator extends CollectingAccumulator {
  private final BoundCall call;
  private final List<Sort.Key> order;

  QuantileAccumulator(BoundCall call, List<Sort.Key> order) {
    super(
        Exprs.types(hasConstantFractions(call) ? call.arguments().subList(0, 1) : call.arguments()),
        true);
    this.call = call;
    this.order = order;
  }

  static boolean hasConstantFractions(BoundCall call) {
    return call.arguments().size() == 1 || call.arguments().get(1) instanceof Literal;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    Quantiles quantiles = new Quantiles(call.function(), call.arguments(), order);
    Vector constant = quantiles.constantFractions();
    Vector fractions = constant == null ? columns()[1] : constant;
    RankSelector selector = new RankSelector(columns()[0]);
    Quantiles.Ranked ranked = rank -> selector.rowAt((int) rank);
    finishEach(
        groups,
        count,
        result,
        (rows, from, size) -> {
          selector.load(rows, from, size);
          int fractionRow = constant == null ? commonRow(fractions, rows, from, size) : 0;
          quantiles.append(columns()[0], ranked, size, fractions, fractionRow, result);
        });
  }

  @Override
  public GroupFold fold(long rows, Vector result) {
    Quantiles quantiles = new Quantiles(call.function(), call.arguments(), order);
    return new QuantileFold(quantiles, heldTypes(), rows, result);
  }

  private static int commonRow(Vector fractions, int[] rows, int from, int size) {
    for (int i = from + 1; i < from + size; i++) {
      if (!fractions.same(rows[i], fractions, rows[from])) {
        throw Quantiles.varyingFraction();
      }
    }
    return rows[from];
  }
}
