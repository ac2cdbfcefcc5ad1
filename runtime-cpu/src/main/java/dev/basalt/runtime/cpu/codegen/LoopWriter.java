package dev.basalt.runtime.cpu.codegen;

import java.util.ArrayList;
import java.util.List;

/** Collects the lines of a loop and the arguments that they refer to. No user text enters it. */
final class LoopWriter {
  private final StringBuilder setup = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final List<Long> constants = new ArrayList<>();
  private final List<Object> helpers = new ArrayList<>();
  private int depth = 4;
  private int names;

  String newName(String stem) {
    return stem + names++;
  }

  /** Declares a variable before the loop, and returns its name. */
  String hoist(String type, String stem, String value) {
    String name = newName(stem);
    setup.append("    final " + type + " " + name + " = " + value + ";\n");
    return name;
  }

  String constant(long value) {
    return hoist("long", "constant", constantSlot(value));
  }

  String constant(double value) {
    return hoist(
        "double",
        "constant",
        "Double.longBitsToDouble(" + constantSlot(Double.doubleToRawLongBits(value)) + ")");
  }

  private String constantSlot(long bits) {
    constants.add(bits);
    return "constants[" + (constants.size() - 1) + "]";
  }

  String helper(Class<?> type, String stem, Object helper) {
    helpers.add(helper);
    String name = type.getCanonicalName();
    return hoist(name, stem, "(" + name + ") helpers[" + (helpers.size() - 1) + "]");
  }

  /** Declares a variable in the loop, and returns its name. */
  String declare(String type, String stem, String value) {
    String name = newName(stem);
    line(type + " " + name + " = " + value + ";");
    return name;
  }

  void line(String text) {
    body.append("  ".repeat(depth)).append(text).append('\n');
  }

  void open(String header) {
    line(header + " {");
    depth++;
  }

  void close(String trailer) {
    depth--;
    line("}" + trailer);
  }

  LoopSource finish() {
    String java =
        """
        import dev.basalt.core.vector.*;

        public final class %s implements %s {
          public int run(Vector[] inputs, long[] constants, Object[] helpers, int[] rows, int count) {
        %s    int passed = 0;
            int row = 0;
            try {
              for (; row < count; row++) {
        %s      }
            } catch (RuntimeException failure) {
              return ~row;
            }
            return passed;
          }
        }
        """
            .formatted(LoopCompiler.CLASS_NAME, Loop.class.getName(), setup, body);
    StringBuilder shape = new StringBuilder(java);
    helpers.forEach(helper -> shape.append(helper.getClass().getName()));
    return new LoopSource(
        java,
        shape.toString(),
        constants.stream().mapToLong(Long::longValue).toArray(),
        helpers.toArray());
  }
}
