package dev.basalt.core.function.nested;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.byteCount;
import static dev.basalt.core.function.Arguments.doubleAt;
import static dev.basalt.core.function.Arguments.extendText;
import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.ANY;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.CONSTANT_TEXT;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.ELEMENT;
import static dev.basalt.core.function.Slot.LIST;
import static dev.basalt.core.function.Slot.MAP;
import static dev.basalt.core.function.Slot.TEXT_LIST;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.DataErrors;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.SizeLimits;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Functions that reduce a list to one value. All but its length skip NULL elements. */
public final class ListSummaries {
  private static final List<String> AGGREGATES =
      List.of("avg", "count", "first", "last", "max", "min", "sum");

  private ListSummaries() {}

  public static void declare(Declarer function) {
    if (function.named("cardinality")) {
      function
          .describe("The number of a list's elements or a map's entries.")
          .example("cardinality([1, NULL])", "2");
      for (Slot container : List.of(LIST, MAP)) {
        function
            .takes(container)
            .returns(BIGINT)
            .neverFails()
            .onRows(
                (arguments, row, result) -> appendLong(result, length(list(arguments[0]), row)));
      }
    }
    if (function.named("array_length")) {
      function
          .describe(
              "The number of elements. Given a dimension, the length of the first list that deep, or NULL if it is empty or absent.")
          .example("array_length([[1, 2, 3], [4, 5, 6]], 2)", "3");
      function
          .takes(LIST)
          .returns(BIGINT)
          .rewrite(arguments -> Functions.call("cardinality", arguments));
      function
          .takes(LIST, BIGINT)
          .returns(BIGINT)
          .neverFails()
          .bind(call -> dimension(call.operands().get(0).type()));
    }
    if (function.named("array_upper")) {
      function
          .describe("The last position in a dimension, or NULL if it is empty or absent.")
          .example("array_upper([7, 8], 1)", "2");
      function
          .takes(LIST, BIGINT)
          .returns(BIGINT)
          .rewrite(arguments -> Functions.call("array_length", arguments));
    }
    if (function.named("array_lower")) {
      function
          .describe(
              "The first position in a dimension, which is 1, or NULL if it is empty or absent.")
          .example("array_lower([7, 8], 1)", "1");
      function
          .takes(LIST, BIGINT)
          .returns(BIGINT)
          .rewrite(arguments -> Functions.call("sign", Functions.call("array_length", arguments)));
    }
    if (function.named("array_subscripts")) {
      function
          .describe("The positions in a dimension, from 1.")
          .example("array_subscripts([7, 8], 1)", "[1, 2]");
      function
          .takes(LIST, BIGINT)
          .returns(Slot.BIGINT_LIST)
          .rewrite(
              arguments ->
                  Functions.call(
                      "generate_series",
                      Literal.bigint(1),
                      Functions.call("array_length", arguments)));
    }
    if (function.named("list_count")) {
      function
          .describe("The number of elements that are not NULL.")
          .example("list_count([1, NULL])", "1");
      function
          .takes(LIST)
          .returns(BIGINT)
          .neverFails()
          .onRows((arguments, row, result) -> appendLong(result, count(list(arguments[0]), row)));
    }
    if (function.named("list_min", "array_min")) {
      function.describe("The smallest element.").example("list_min([2, NULL, 1])", "1");
      function.takes(LIST).returns(ELEMENT).neverFails().onRows(extreme(-1));
    }
    if (function.named("list_max", "array_max")) {
      function.describe("The largest element.").example("list_max([2, NULL, 1])", "2");
      function.takes(LIST).returns(ELEMENT).neverFails().onRows(extreme(1));
    }
    if (function.named("list_sum", "array_sum")) {
      function
          .describe("The sum of a list of numbers, in a wider type.")
          .example("list_sum([1.5, NULL, 2])", "3.5");
      function
          .takes(LIST)
          .onlyIf(ListSummaries::holdsNumbers)
          .returns("number", arguments -> sumType(arguments.get(0).type().elementType()))
          .bind(call -> total(call, false));
    }
    if (function.named("list_avg", "array_avg")) {
      function.describe("The mean of a list of numbers.").example("list_avg([1, NULL, 2])", "1.5");
      function
          .takes(LIST)
          .onlyIf(ListSummaries::holdsNumbers)
          .returns(DOUBLE)
          .bind(call -> total(call, true));
    }
    if (function.named("list_aggregate", "list_aggr", "array_aggregate", "array_aggr")) {
      function
          .describe("Applies avg, count, first, last, max, min or sum to the elements.")
          .example("list_aggregate([1, 2], 'sum')", "3");
      function.takes(LIST, CONSTANT_TEXT).returns(ANY).rewrite(ListSummaries::aggregate);
    }
    if (function.named("array_to_string", "list_to_string")) {
      function
          .describe(
              "Joins the elements as text with a separator. NULLs are skipped, or written as the third argument.")
          .example("array_to_string([1, NULL, 3], '-')", "1-3");
      function.takes(TEXT_LIST, VARCHAR).returns(VARCHAR).onRows(ListSummaries::join);
      function
          .takes(TEXT_LIST, VARCHAR, VARCHAR)
          .returns(VARCHAR)
          .acceptsNulls()
          .onEachRow(ListSummaries::join);
    }
  }

  private static Expr aggregate(List<Expr> arguments) {
    String name = Objects.requireNonNull(Literals.text(arguments.get(1))).toLowerCase(Locale.ROOT);
    if (!AGGREGATES.contains(name)) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "list_aggregate supports %s, not %s; aggregate over UNNEST instead"
              .formatted(String.join(", ", AGGREGATES), ValueText.quote(name)));
    }
    return Functions.call("list_" + name, arguments.get(0));
  }

  private static int length(ListVector lists, int row) {
    return lists.end(row) - lists.start(row);
  }

  private static int count(ListVector lists, int row) {
    int count = 0;
    for (int at = lists.start(row); at < lists.end(row); at++) {
      count += lists.elements().isNull(at) ? 0 : 1;
    }
    return count;
  }

  private static Kernel.OnRows dimension(DataType type) {
    return (arguments, row, result) -> {
      DataType level = type;
      Vector vector = arguments[0];
      int at = row;
      for (long depth = longAt(arguments[1], row);
          depth >= 1
              && level.kind() == TypeKind.LIST
              && !vector.isNull(at)
              && length(list(vector), at) > 0;
          depth--) {
        if (depth == 1) {
          appendLong(result, length(list(vector), at));
          return;
        }
        at = list(vector).start(at);
        vector = list(vector).elements();
        level = level.elementType();
      }
      result.appendNull();
    };
  }

  private static Kernel.OnRows extreme(int direction) {
    return (arguments, row, result) -> {
      ListVector lists = list(arguments[0]);
      Vector elements = lists.elements();
      int best = -1;
      for (int at = lists.start(row); at < lists.end(row); at++) {
        if (!elements.isNull(at)
            && (best < 0 || Integer.signum(elements.compare(at, elements, best)) == direction)) {
          best = at;
        }
      }
      if (best < 0) {
        result.appendNull();
      } else {
        result.appendRange(elements, best, 1);
      }
    };
  }

  private static boolean holdsNumbers(List<DataType> types) {
    DataType type =
        types.get(0).kind() == TypeKind.LIST ? types.get(0).elementType() : types.get(0);
    return type.isNumeric() || type.equals(DataType.NULL);
  }

  private static DataType sumType(DataType element) {
    if (element.isFloating()) {
      return DataType.DOUBLE;
    }
    return element.isDecimal() || element.equals(DataType.BIGINT)
        ? DataType.decimal(DataType.MAX_PRECISION, element.scale())
        : DataType.BIGINT;
  }

  private static Kernel.OnRows total(Expr.Call call, boolean mean) {
    DataType element = call.operands().get(0).type().elementType();
    return (arguments, row, result) -> {
      ListVector lists = list(arguments[0]);
      int count = count(lists, row);
      if (count == 0) {
        result.appendNull();
      } else if (element.isFloating()) {
        appendDouble(result, floatingSum(lists, row) / (mean ? count : 1));
      } else if (mean) {
        appendDouble(result, exactSum(lists, row, element.scale()).doubleValue() / count);
      } else {
        BigDecimal sum = exactSum(lists, row, element.scale());
        if (sum.precision() > DataType.MAX_PRECISION) {
          throw DataErrors.overflow("A list's sum", call.type());
        }
        ((LongVector) result).append(sum.unscaledValue());
      }
    };
  }

  private static double floatingSum(ListVector lists, int row) {
    double sum = 0;
    boolean allFinite = true;
    for (int at = lists.start(row); at < lists.end(row); at++) {
      double value = lists.elements().isNull(at) ? 0 : doubleAt(lists.elements(), at);
      allFinite &= Double.isFinite(value);
      sum += value;
    }
    if (allFinite && !Double.isFinite(sum)) {
      throw DataErrors.overflow("A list's sum", DataType.DOUBLE);
    }
    return sum;
  }

  private static BigDecimal exactSum(ListVector lists, int row, int scale) {
    BigDecimal sum = BigDecimal.valueOf(0, scale);
    for (int at = lists.start(row); at < lists.end(row); at++) {
      if (!lists.elements().isNull(at)) {
        sum = sum.add(Values.decimal((LongVector) lists.elements(), at, scale));
      }
    }
    return sum;
  }

  private static void join(Vector[] arguments, int row, Vector result) {
    ListVector lists = list(arguments[0]);
    BytesVector separator = text(arguments[1]);
    if (lists.isNull(row) || separator.isNull(row)) {
      result.appendNull();
      return;
    }
    boolean writesNulls = arguments.length == 3 && !arguments[2].isNull(row);
    int filler = byteCount(separator, row) + (writesNulls ? byteCount(arguments[2], row) : 0);
    SizeLimits.checkText("array_to_string", (length(lists, row) - 1.0) * filler);
    text(result).append("");
    boolean first = true;
    for (int at = lists.start(row); at < lists.end(row); at++) {
      boolean isNull = lists.elements().isNull(at);
      if (!isNull || writesNulls) {
        if (!first) {
          extendText(result, separator, row);
        }
        extendText(result, isNull ? arguments[2] : lists.elements(), isNull ? row : at);
        first = false;
      }
    }
  }
}
