package dev.basalt.core.aggregate;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.List;
import java.util.Set;

/** The aggregate functions. AVG is not among them: the planner divides a sum by a count. */
public final class Aggregates {
  /** What a call takes, after implicit casts, and gives. */
  public record Signature(List<DataType> parameters, DataType result) {}

  private Aggregates() {}

  public static Set<String> names() {
    return Set.of("count", "sum", "min", "max", "any_value");
  }

  /**
   * Resolves a call; {@code count(*)} is count with no arguments. Fails with 42883 if nothing fits.
   */
  public static Signature resolve(String name, List<DataType> arguments) {
    if (name.equals("count") && arguments.size() <= 1) {
      return new Signature(arguments, DataType.BIGINT);
    }
    if (name.equals("sum") && arguments.size() == 1) {
      DataType type = arguments.get(0);
      switch (type.kind()) {
        case NULL -> {
          return new Signature(List.of(DataType.INTEGER), DataType.BIGINT);
        }
        case TINYINT, SMALLINT, INTEGER -> {
          return new Signature(arguments, DataType.BIGINT);
        }
        case BIGINT, DECIMAL -> {
          return new Signature(arguments, DataType.decimal(DataType.MAX_PRECISION, type.scale()));
        }
        case REAL, DOUBLE -> {
          return new Signature(arguments, DataType.DOUBLE);
        }
        default -> {}
      }
    } else if (names().contains(name) && arguments.size() == 1) {
      return new Signature(arguments, arguments.get(0));
    }
    throw ErrorCode.UNDEFINED_FUNCTION.exception(
        "No aggregate function " + name + " takes " + arguments);
  }

  /** A new accumulator for arguments of the types that {@link #resolve} asked for. */
  public static Accumulator accumulator(String name, List<DataType> arguments) {
    if (name.equals("count")) {
      return new CountAccumulator();
    }
    DataType result = resolve(name, arguments).result();
    if (name.equals("sum")) {
      return result.isFloating() ? new DoubleSumAccumulator() : new ExactSumAccumulator(result);
    }
    int direction = name.equals("min") ? -1 : name.equals("max") ? 1 : 0;
    return result.layout() == TypeKind.Layout.LONG && !result.mayBeWide()
        ? new LongExtremeAccumulator(direction > 0)
        : new ExtremeAccumulator(result, direction);
  }

  /** The function's value over no rows. */
  public static Literal overNoRows(String name, DataType result) {
    return name.equals("count") ? Literal.bigint(0) : Literal.nullOf(result);
  }
}
