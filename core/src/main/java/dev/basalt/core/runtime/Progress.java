package dev.basalt.core.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * How much of its inputs a statement has read. Workers report once for each morsel or block, and
 * any thread may look. Inputs that are read in the same pass must be sized in the same unit.
 */
public final class Progress {
  // Shares are fractions whose sum may miss 1 by rounding.
  private static final double FINISHED = 1 - 1e-6;

  private static final class Input {
    final double size;
    double shareRead;

    Input(double size) {
      this.size = size;
    }
  }

  private final Map<Object, Input> inputs = new HashMap<>();
  private double size;
  private double read;

  /**
   * Announces an input. If it was announced before, or all others are read, a new pass begins and
   * counts from nothing.
   */
  public synchronized void expect(Object input, double inputSize) {
    if (read >= FINISHED * size || inputs.containsKey(input)) {
      inputs.clear();
      size = 0;
      read = 0;
    }
    inputs.put(input, new Input(inputSize));
    size += inputSize;
  }

  /** Adds a share, from 0 to 1, to what is read of an input. One never announced is ignored. */
  public synchronized void advance(Object input, double share) {
    Input known = inputs.get(input);
    if (known != null) {
      double added = Math.min(share, 1 - known.shareRead);
      known.shareRead += added;
      read += added * known.size;
    }
  }

  /** From 0 to 1, or empty while there is nothing to read. */
  public synchronized OptionalDouble fraction() {
    if (size == 0) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(read / size >= FINISHED ? 1 : read / size);
  }
}
