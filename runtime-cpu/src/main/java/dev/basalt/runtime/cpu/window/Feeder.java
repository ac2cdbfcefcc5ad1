package dev.basalt.runtime.cpu.window;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's accumulator, fed ranges of rows or of partial states a batch at a time and in the
 * order given. It keeps the accumulator's memory reserved.
 */
final class Feeder {
  /** Where states are lists, about this many of their rows go in between checks of memory. */
  static final int ROWS_BETWEEN_CHECKS = 1 << 16;

  final Accumulator accumulator;
  private final FramedRows input;
  private final boolean holdsRows;
  private final Vector[] arguments;
  private final int[] groups;
  private final int[] rows;
  private Vector[] inputs;
  private @Nullable Vector states;
  private int capacity;
  private int size;
  private long reserved;

  Feeder(FramedRows input) {
    this.input = input;
    inputs = input.inputs();
    holdsRows = input.holdsRows();
    accumulator = input.newAccumulator();
    arguments = Arrays.stream(input.inputs()).map(Vector::newEmpty).toArray(Vector[]::new);
    groups = new int[input.rows().batchRows()];
    rows = new int[groups.length];
    capacity = groups.length;
  }

  /** Starts again with this many empty groups, reading the input's rows. */
  void reset(int groupCount) {
    readFrom(null, 1);
    accumulator.clear();
    accumulator.grow(groupCount);
  }

  /** Turns to partial states that each cover some rows, or with null to the input's rows. */
  void readFrom(@Nullable Vector newStates, long rowsPerState) {
    flush();
    states = newStates;
    capacity = statesBetweenChecks(rowsPerState);
  }

  /** Takes the rows of another part of the same call's input from now on. */
  void readRowsOf(FramedRows other) {
    flush();
    inputs = other.inputs();
  }

  /** Adds all the kept rows of such a part to the first group. */
  void addAll(FramedRows other) {
    readRowsOf(other);
    add(0, 0, other.kept().size());
  }

  int statesBetweenChecks(long rowsPerState) {
    return holdsRows
        ? FrameEdge.clamp(ROWS_BETWEEN_CHECKS / Math.max(1, rowsPerState), 1, groups.length)
        : groups.length;
  }

  void add(int group, int from, int to) {
    for (int row = from; row < to; row++) {
      groups[size] = group;
      rows[size] = row;
      if (++size == capacity) {
        flush();
      }
    }
  }

  void flush() {
    if (size > 0 && states != null) {
      Vector chosen = states.newEmpty();
      chosen.gather(states, rows, size);
      accumulator.merge(groups, chosen, size);
    } else if (size > 0) {
      for (int i = 0; i < arguments.length; i++) {
        arguments[i].gather(inputs[i], rows, size);
      }
      accumulator.add(groups, arguments, size);
    }
    size = 0;
    long bytes = accumulator.bytes();
    input.rows().reserve(bytes - reserved);
    reserved = bytes;
  }

  /** Replaces the result with that of consecutive groups. */
  void finish(int firstGroup, int count, Vector result) {
    flush();
    accumulator.finish(numbers(firstGroup, count), count, result);
  }

  Vector partial(int firstGroup, int count) {
    flush();
    return accumulator.partial(numbers(firstGroup, count), 0, count);
  }

  /** Gives back the memory, when the feeder will not be used again. */
  void release() {
    input.rows().reserve(-reserved);
    reserved = 0;
  }

  private static int[] numbers(int first, int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = first + i;
    }
    return numbers;
  }
}
