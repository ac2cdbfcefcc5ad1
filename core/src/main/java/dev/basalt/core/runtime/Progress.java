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

  /** Announces an input. If all before it are read, a new pass begins and counts from nothing. */
  public synchronized void expect(Object input, double size) {
    if (fraction().orElse(0) >= FINISHED) {
      inputs.clear();
    }
    inputs.put(input, new Input(size));
  }

  /** Adds a share, from 0 to 1, to what is read of an input. One never announced is ignored. */
  public synchronized void advance(Object input, double share) {
    Input known = inputs.get(input);
    if (known != null) {
      known.shareRead = Math.min(1, known.shareRead + share);
    }
  }

  /** From 0 to 1, or empty while there is nothing to read. */
  public synchronized OptionalDouble fraction() {
    double size = 0;
    double read = 0;
    for (Input input : inputs.values()) {
      size += input.size;
      read += input.size * input.shareRead;
    }
    return size == 0 ? OptionalDouble.empty() : OptionalDouble.of(read / size);
  }
}
