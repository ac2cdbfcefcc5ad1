package dev.basalt.runtime.cpu.window;

import dev.basalt.core.aggregate.Quantiles;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.aggregate.MeasureCall;

/** Quantiles, the mode and the distinct count of a moving frame, from a tree over value ranks. */
final class SlidingRanks implements Computation {
  private final FramedRows input;
  private final boolean distinct;
  private final ValueRanks ranks;

  SlidingRanks(FramedRows input, boolean distinct) {
    this.input = input;
    this.distinct = distinct;
    this.ranks = new ValueRanks(input);
  }

  static boolean computes(String function) {
    return function.equals("count") || function.equals("mode") || Quantiles.computes(function);
  }

  @Override
  public Evaluation newEvaluation() {
    return switch (input.measure().function()) {
      case "count" -> count();
      case "mode" -> mode();
      default -> quantiles();
    };
  }

  /** Appends the result for the frame that the slider is on. */
  private interface Appender {
    void append(Frames frames, int frame, Vector result);
  }

  private Evaluation slide(Slider slider, Appender appender) {
    return input.eachDistinctFrame(
        (frames, count, result) -> {
          result.clear();
          for (int i = 0; i < count; i++) {
            slider.moveTo(frames, i);
            appender.append(frames, i, result);
          }
        });
  }

  private Evaluation count() {
    Slider slider = new Slider(input.rows(), ranks, distinct, (rank, count, change) -> {});
    return slide(slider, (frames, frame, result) -> ((LongVector) result).append(slider.size()));
  }

  private Evaluation mode() {
    int leaves = ranks.count();
    input.rows().reserve(2L * Long.BYTES * leaves);
    // A tournament of counts, each above its rank, which is inverted if the least is to win ties.
    long[] winners = new long[Vector.grownLength(0, 2L * leaves)];
    int flip = Quantiles.isDescending(input.measure().order()) ? 0 : Integer.MAX_VALUE;
    Slider.Listener replay =
        (rank, count, change) -> {
          long winner = ((long) count << Integer.SIZE) | (rank ^ flip);
          for (int node = leaves + rank; node > 0 && winners[node] != winner; node >>= 1) {
            winners[node] = winner;
            winner = Math.max(winner, winners[node ^ 1]);
          }
        };
    Slider slider = new Slider(input.rows(), ranks, distinct, replay);
    return slide(
        slider,
        (frames, frame, result) -> {
          if (slider.size() == 0) {
            result.appendNull();
          } else {
            result.appendRange(input.inputs()[0], ranks.row((int) winners[1] ^ flip), 1);
          }
        });
  }

  private Evaluation quantiles() {
    MeasureCall measure = input.measure();
    Quantiles quantiles = new Quantiles(measure.function(), measure.arguments(), measure.order());
    Vector constant = quantiles.constantFractions();
    Vector fractions = constant == null ? partitionFractions() : constant;
    input.rows().reserve((Integer.BYTES + 1L) * ranks.count());
    RankCounts counts = new RankCounts(ranks.count());
    Slider slider =
        new Slider(
            input.rows(), ranks, distinct, (rank, count, change) -> counts.add(rank, change));
    Quantiles.Ranked ranked = place -> ranks.row(counts.rankAt((int) place));
    return slide(
        slider,
        (frames, frame, result) -> {
          if (slider.size() == 0) {
            result.appendNull();
          } else {
            int row = constant == null ? frames.rowAt(frame, 0) : 0;
            quantiles.append(input.inputs()[0], ranked, slider.size(), fractions, row, result);
          }
        });
  }

  /** The fractions, which must not vary within a partition. */
  private Vector partitionFractions() {
    Vector fractions = input.inputs()[1];
    Runs partitions = input.rows().partitions();
    for (int row = 1; row < fractions.size(); row++) {
      if (partitions.of(input.kept().row(row)) == partitions.of(input.kept().row(row - 1))
          && !fractions.same(row, fractions, row - 1)) {
        throw Quantiles.varyingFraction();
      }
    }
    return fractions;
  }
}
