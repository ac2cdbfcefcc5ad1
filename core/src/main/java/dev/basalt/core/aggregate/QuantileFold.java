package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Exact quantiles of ascending values. It keeps only those at the ranks that the result reads. */
final class QuantileFold implements GroupFold {
  private final Quantiles quantiles;
  private final long total;
  private final Vector result;
  private final Vector kept;
  private final Vector fractions;
  private final boolean rowsHaveFractions;
  private long[] ranks = {};
  private long seen;

  /** The rows have a value, and then their fractions unless those are constant. */
  QuantileFold(Quantiles quantiles, List<DataType> types, long total, Vector result) {
    this.quantiles = quantiles;
    this.total = total;
    this.result = result;
    this.kept = Vector.of(types.get(0));
    Vector constant = quantiles.constantFractions();
    this.rowsHaveFractions = constant == null;
    this.fractions = constant == null ? Vector.of(types.get(1)) : constant;
  }

  @Override
  public void add(Batch rows) {
    if (seen == 0) {
      findRanks(rows);
    }
    for (int row = 0; rowsHaveFractions && row < rows.size(); row++) {
      if (!fractions.same(0, rows.column(1), row)) {
        throw Quantiles.varyingFraction();
      }
    }
    while (kept.size() < ranks.length && ranks[kept.size()] < seen + rows.size()) {
      kept.appendRange(rows.column(0), (int) (ranks[kept.size()] - seen), 1);
    }
    seen += rows.size();
  }

  /** The ranks depend on no value, so a trial in which one value stands for all shows them. */
  private void findRanks(Batch first) {
    if (rowsHaveFractions) {
      fractions.appendRange(first.column(1), 0, 1);
    }
    LongStream.Builder asked = LongStream.builder();
    Quantiles.Ranked trial =
        rank -> {
          asked.add(rank);
          return 0;
        };
    quantiles.append(first.column(0), trial, total, fractions, 0, result.newEmpty());
    ranks = asked.build().distinct().sorted().toArray();
  }

  @Override
  public void finish() {
    quantiles.append(kept, rank -> Arrays.binarySearch(ranks, rank), total, fractions, 0, result);
  }
}
