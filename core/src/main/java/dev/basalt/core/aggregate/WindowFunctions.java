package dev.basalt.core.aggregate;

import dev.basalt.core.aggregate.AnalyticFunction.Trait;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.time.ZoneFunctions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Set;

/** The functions that exist only with OVER. Every aggregate can be used there too. */
public final class WindowFunctions {
  private static final Registry REGISTRY = new Registry("window", WindowFunctions::declare);

  private WindowFunctions() {}

  /** Every name, in lower case and in order. */
  public static Set<String> names() {
    return REGISTRY.names();
  }

  public static boolean exists(String name) {
    return REGISTRY.has(name);
  }

  /** The function with this name, in any case. Fails with 42883 if there is none. */
  public static AnalyticFunction declaration(String name) {
    return REGISTRY.get(name);
  }

  /** Resolves a call. Fails with 42883 if nothing fits. */
  public static BoundCall bind(String name, List<Expr> arguments) {
    return declaration(name).bind(arguments);
  }

  /**
   * A frame's offset with its implicit cast. Fails with 42804 if it does not suit the frame. How
   * long a day is depends on the time zone, so between moments the offset becomes a struct of the
   * interval and that zone.
   *
   * @param key the type of the window's first order key, which only RANGE reads
   */
  public static Expr bindOffset(Frame.Unit unit, DataType key, Expr offset) {
    DataType type = offset.type();
    boolean untyped =
        type.equals(DataType.NULL) || (offset instanceof Literal && type.equals(DataType.VARCHAR));
    DataType target;
    if (unit != Frame.Unit.RANGE) {
      target = untyped || type.isNumeric() ? DataType.BIGINT : null;
    } else if (key.isNumeric() || key.equals(DataType.NULL)) {
      DataType number = untyped ? (key.isNumeric() ? key : DataType.BIGINT) : type;
      target = !number.isNumeric() ? null : key.isFloating() ? DataType.DOUBLE : number;
    } else if (key.equals(DataType.DATE) && type.isInteger()) {
      target = type;
    } else {
      boolean temporal = Parameter.isTemporal(key);
      target = temporal && (untyped || type.equals(DataType.INTERVAL)) ? DataType.INTERVAL : null;
    }
    if (target == null) {
      throw ErrorCode.TYPE_MISMATCH.exception(
          unit == Frame.Unit.RANGE
              ? "A RANGE frame ordered by %s cannot have an offset of type %s; use a number with numbers and an INTERVAL with times, or use ROWS or GROUPS"
                  .formatted(key, type)
              : "The offset of a " + unit + " frame must be an integer, not " + type);
    }
    Expr converted = type.equals(target) ? offset : Casts.explicit(offset, target, false);
    return unit == Frame.Unit.RANGE && key.equals(DataType.TIMESTAMP_TZ)
        ? Functions.call("row", List.of(converted, ZoneFunctions.zone()))
        : converted;
  }

  private static void declare(Registry.Declarer declarer) {
    declareRanks(declarer);
    declareValues(declarer);
  }

  private static void declareRanks(Registry.Declarer declarer) {
    if (declarer.named("row_number")) {
      describe(declarer, "The row's place in its partition, from 1.", "row_number()", "4")
          .is(Trait.COUNTS)
          .returns(DataType.BIGINT);
    }
    if (declarer.named("rank")) {
      describe(declarer, "The row number of the first row that ties with this one.", "rank()", "4")
          .is(Trait.COUNTS)
          .returns(DataType.BIGINT);
    }
    if (declarer.named("dense_rank", "rank_dense")) {
      describe(declarer, "The rank, with no gaps after ties.", "dense_rank()", "3")
          .is(Trait.COUNTS)
          .returns(DataType.BIGINT);
    }
    if (declarer.named("percent_rank")) {
      describe(declarer, "(rank - 1) / (rows - 1), or 0 for a lone row.", "percent_rank()", "0.75")
          .is(Trait.COUNTS)
          .returns(DataType.DOUBLE);
    }
    if (declarer.named("cume_dist")) {
      describe(
              declarer,
              "The share of rows that precede or tie with this one.",
              "cume_dist()",
              "0.8")
          .is(Trait.COUNTS)
          .returns(DataType.DOUBLE);
    }
    if (declarer.named("ntile")) {
      describe(declarer, "Which of n nearly equal buckets holds the row, from 1.", "ntile(2)", "2")
          .is(Trait.CAN_FAIL)
          .returns(DataType.BIGINT, Parameter.BIGINT);
    }
  }

  private static void declareValues(Registry.Declarer declarer) {
    if (declarer.named("lag")) {
      shifts(
          describe(
              declarer,
              "The value n rows earlier (1 if not given), or the default if there is no such row.",
              "lag(x)",
              "20"));
    }
    if (declarer.named("lead")) {
      shifts(
          describe(
              declarer,
              "The value n rows later (1 if not given), or the default if there is no such row.",
              "lead(x, 2, -1)",
              "-1"));
    }
    if (declarer.named("first_value")) {
      picks(describe(declarer, "The value in the frame's first row.", "first_value(x)", "10"))
          .returnsSame(Parameter.ANY);
    }
    if (declarer.named("last_value")) {
      picks(describe(declarer, "The value in the frame's last row.", "last_value(x)", "30"))
          .returnsSame(Parameter.ANY);
    }
    if (declarer.named("nth_value")) {
      picks(
              describe(
                  declarer, "The value in the frame's nth row, from 1.", "nth_value(x, 2)", "20"))
          .is(Trait.CAN_FAIL)
          .returnsSame(Parameter.ANY, Parameter.BIGINT);
    }
  }

  private static AnalyticFunction describe(
      Registry.Declarer declarer, String sentence, String call, String result) {
    return declarer
        .function()
        .describe(sentence)
        .example(
            "SELECT "
                + call
                + " OVER (ORDER BY x) FROM (VALUES (10), (20), (20), (30), (40)) t(x) ORDER BY x LIMIT 1 OFFSET 3",
            result);
  }

  private static void shifts(AnalyticFunction function) {
    function
        .is(Trait.TAKES_IGNORE_NULLS, Trait.KEEPS_NULLS, Trait.MAY_GIVE_NULL)
        .returnsSame(Parameter.ANY)
        .returnsSame(Parameter.ANY, Parameter.BIGINT)
        .returnsSame(Parameter.ANY, Parameter.BIGINT, Parameter.LIKE_FIRST);
  }

  private static AnalyticFunction picks(AnalyticFunction function) {
    return function.is(
        Trait.READS_FRAME, Trait.TAKES_IGNORE_NULLS, Trait.KEEPS_NULLS, Trait.MAY_GIVE_NULL);
  }
}
