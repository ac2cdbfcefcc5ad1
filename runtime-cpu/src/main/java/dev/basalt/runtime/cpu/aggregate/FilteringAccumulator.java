package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** Passes on the rows whose last argument is true, without that argument. */
record FilteringAccumulator(Accumulator inner) implements Accumulator {
  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    int[] rows = new int[count];
    int passed = Evaluator.trueRows(arguments[arguments.length - 1], rows);
    Vector[] chosen = new Vector[arguments.length - 1];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = arguments[i].newEmpty();
      chosen[i].gather(arguments[i], rows, passed);
    }
    int[] chosenGroups = new int[passed];
    Arrays.setAll(chosenGroups, i -> groups[rows[i]]);
    inner.add(chosenGroups, chosen, passed);
  }

  @Override
  public void grow(int groups) {
    inner.grow(groups);
  }

  @Override
  public void clear() {
    inner.clear();
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    return inner.partial(groups, from, count);
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    inner.merge(groups, partial, count);
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    inner.finish(groups, count, result);
  }

  @Override
  public long bytes() {
    return inner.bytes();
  }

  @Override
  public long growthBytes() {
    return inner.growthBytes();
  }
}
