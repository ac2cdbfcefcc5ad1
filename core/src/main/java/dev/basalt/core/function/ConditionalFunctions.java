package dev.basalt.core.function;

import static dev.basalt.core.function.Slot.COMMON;

import dev.basalt.core.vector.Vector;

/**
 * Functions that choose among their arguments. CASE and COALESCE are lazy, and so are in the IR.
 */
final class ConditionalFunctions {
  private ConditionalFunctions() {}

  static void declare(Declarer function) {
    if (function.named("greatest")) {
      function
          .describe("The largest argument, ignoring NULLs.")
          .example("greatest(1, NULL, 2.5)", "2.5");
      function
          .takes(COMMON)
          .repeating()
          .returns(COMMON)
          .acceptsNulls()
          .neverFails()
          .onBatches(extreme(1));
    }
    if (function.named("least")) {
      function
          .describe("The smallest argument, ignoring NULLs.")
          .example("least('pear', 'fig')", "fig");
      function
          .takes(COMMON)
          .repeating()
          .returns(COMMON)
          .acceptsNulls()
          .neverFails()
          .onBatches(extreme(-1));
    }
  }

  private static Kernel.OnBatches extreme(int direction) {
    return (arguments, count, result) -> {
      for (int row = 0; row < count; row++) {
        Vector best = arguments[0];
        for (int i = 1; i < arguments.length; i++) {
          Vector other = arguments[i];
          if (best.isNull(row)
              || (!other.isNull(row)
                  && Integer.signum(other.compare(row, best, row)) == direction)) {
            best = other;
          }
        }
        result.appendRange(best, row, 1);
      }
    };
  }
}
