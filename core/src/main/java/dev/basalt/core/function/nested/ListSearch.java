package dev.basalt.core.function.nested;

import static dev.basalt.core.function.Arguments.appendBoolean;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.BIGINT_LIST;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.ELEMENT;
import static dev.basalt.core.function.Slot.INTEGER;
import static dev.basalt.core.function.Slot.LIST;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Overload;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Vector;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Functions that look for values in lists, treat lists as sets, and sort them. */
public final class ListSearch {
  private ListSearch() {}

  public static void declare(Declarer function) {
    if (function.named("list_contains", "list_has", "array_contains", "array_has")) {
      function
          .describe("Whether the list holds the value.")
          .example("list_contains([1, NULL], 2)", "false");
      function.takes(LIST, ELEMENT).returns(BOOLEAN).neverFails().bind(ListSearch::contains);
    }
    if (function.named("list_position", "list_indexof", "array_position", "array_indexof")) {
      function
          .describe(
              "Where the value, which may be NULL, first occurs in the list, from 1, or else NULL.")
          .example("list_position(['a', 'b'], 'b')", "2");
      function
          .takes(LIST, ELEMENT)
          .returns(INTEGER)
          .acceptsNulls()
          .neverFails()
          .bind(call -> Overload.eachRow(position(call)));
    }
    if (function.named("array_positions")) {
      function
          .describe("Every place where the value, which may be NULL, occurs in the list, from 1.")
          .example("array_positions([7, 8, 7], 7)", "[1, 3]");
      function
          .takes(LIST, ELEMENT)
          .returns(BIGINT_LIST)
          .acceptsNulls()
          .neverFails()
          .onEachRow(ListSearch::positions);
    }
    if (function.named("array_replace")) {
      function
          .describe(
              "The list with every occurrence of one value replaced by another. Either may be NULL.")
          .example("array_replace([1, NULL], NULL, 0)", "[1, 0]");
      function
          .takes(LIST, ELEMENT, ELEMENT)
          .returns(LIST)
          .acceptsNulls()
          .neverFails()
          .onEachRow(ListSearch::replace);
    }
    if (function.named("array_remove")) {
      function
          .describe("The list without any occurrence of the value, which may be NULL.")
          .example("array_remove([1, 2, 1], 1)", "[2]");
      function
          .takes(LIST, ELEMENT)
          .returns(LIST)
          .acceptsNulls()
          .neverFails()
          .onEachRow(
              (arguments, row, result) -> {
                ListVector lists = list(arguments[0]);
                keep(lists, row, at -> !lists.elements().same(at, arguments[1], row), result);
              });
    }
    if (function.named("list_distinct", "array_distinct")) {
      function
          .describe("The first occurrence of each element, without NULLs.")
          .example("list_distinct([3, 1, NULL, 3])", "[3, 1]");
      function
          .takes(LIST)
          .returns(LIST)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  keep(
                      list(arguments[0]),
                      row,
                      new ElementIndex(list(arguments[0]), row)::isFirst,
                      result));
    }
    if (function.named("list_unique", "array_unique")) {
      function
          .describe("The number of distinct elements that are not NULL.")
          .example("list_unique([3, 1, NULL, 3])", "2");
      function
          .takes(LIST)
          .returns(BIGINT)
          .rewrite(
              arguments ->
                  Functions.call("cardinality", Functions.call("list_distinct", arguments)));
    }
    if (function.named("list_intersect", "array_intersect")) {
      function
          .describe(
              "The distinct elements of the first list that the second holds too, without NULLs.")
          .example("list_intersect([1, 2, 2, 3], [2, 4])", "[2]");
      function.takes(LIST, LIST).returns(LIST).neverFails().onRows(ListSearch::intersect);
    }
    if (function.named("list_has_any", "array_has_any")) {
      function
          .describe("Whether the lists share an element that is not NULL.")
          .example("list_has_any([1, 2], [2, 3])", "true");
      function.takes(LIST, LIST).returns(BOOLEAN).neverFails().bind(ListSearch::hasAny);
    }
    if (function.named("list_has_all", "array_has_all")) {
      function
          .describe("Whether the first list holds every element of the second that is not NULL.")
          .example("list_has_all([1, 2], [2, 3])", "false");
      function.takes(LIST, LIST).returns(BOOLEAN).neverFails().bind(ListSearch::hasAll);
    }
    if (function.named("list_sort", "array_sort")) {
      function
          .describe(
              "Sorts the elements, 'ASC' or 'DESC', with NULL highest unless 'NULLS FIRST' or 'NULLS LAST' follows.")
          .example("list_sort([3, NULL, 1])", "[1, 3, NULL]");
      function.takes(LIST).returns(LIST).neverFails().onRows(ListSearch::sort);
      function.takes(LIST, VARCHAR).returns(LIST).onRows(ListSearch::sort);
      function.takes(LIST, VARCHAR, VARCHAR).returns(LIST).onRows(ListSearch::sort);
    }
    if (function.named("list_reverse_sort", "array_reverse_sort")) {
      function
          .describe("Sorts the elements from the highest down.")
          .example("list_reverse_sort([1, 3, 2])", "[3, 2, 1]");
      function
          .takes(LIST)
          .returns(LIST)
          .rewrite(
              arguments -> Functions.call("list_sort", arguments.get(0), Literal.text("DESC")));
      function
          .takes(LIST, VARCHAR)
          .returns(LIST)
          .rewrite(
              arguments ->
                  Functions.call(
                      "list_sort", arguments.get(0), Literal.text("DESC"), arguments.get(1)));
    }
  }

  /** The value's place in the row's list, from 0, or -1. A constant list has an index. */
  private static int find(@Nullable ElementIndex constant, Vector[] arguments, int row) {
    if (constant != null) {
      return constant.find(arguments[1], row);
    }
    ListVector lists = list(arguments[0]);
    int at =
        ElementIndex.scan(lists.elements(), lists.start(row), lists.end(row), arguments[1], row);
    return at < 0 ? -1 : at - lists.start(row);
  }

  private static Kernel.OnRows contains(Expr.Call call) {
    ElementIndex constant = ElementIndex.ofConstant(call.operands().get(0));
    return (arguments, row, result) -> appendBoolean(result, find(constant, arguments, row) >= 0);
  }

  private static Kernel.OnRows position(Expr.Call call) {
    ElementIndex constant = ElementIndex.ofConstant(call.operands().get(0));
    return (arguments, row, result) -> {
      int found = arguments[0].isNull(row) ? -1 : find(constant, arguments, row);
      if (found < 0) {
        result.appendNull();
      } else {
        appendLong(result, found + 1L);
      }
    };
  }

  private static void positions(Vector[] arguments, int row, Vector result) {
    ListVector lists = list(arguments[0]);
    if (lists.isNull(row)) {
      result.appendNull();
      return;
    }
    for (int at = lists.start(row); at < lists.end(row); at++) {
      if (lists.elements().same(at, arguments[1], row)) {
        appendLong(list(result).elements(), at - lists.start(row) + 1L);
      }
    }
    list(result).finishRow();
  }

  private static void replace(Vector[] arguments, int row, Vector result) {
    ListVector lists = list(arguments[0]);
    if (lists.isNull(row)) {
      result.appendNull();
      return;
    }
    for (int at = lists.start(row); at < lists.end(row); at++) {
      boolean matches = lists.elements().same(at, arguments[1], row);
      list(result)
          .elements()
          .appendRange(matches ? arguments[2] : lists.elements(), matches ? row : at, 1);
    }
    list(result).finishRow();
  }

  private static void keep(ListVector lists, int row, IntPredicate wanted, Vector result) {
    if (lists.isNull(row)) {
      result.appendNull();
      return;
    }
    for (int at = lists.start(row); at < lists.end(row); at++) {
      if (wanted.test(at)) {
        list(result).elements().appendRange(lists.elements(), at, 1);
      }
    }
    list(result).finishRow();
  }

  private static void intersect(Vector[] arguments, int row, Vector result) {
    ListVector first = list(arguments[0]);
    ElementIndex own = new ElementIndex(first, row);
    ElementIndex other = new ElementIndex(list(arguments[1]), row);
    keep(first, row, at -> other.find(first.elements(), at) >= 0 && own.isFirst(at), result);
  }

  private static Kernel.OnRows hasAny(Expr.Call call) {
    int searched = call.operands().get(1) instanceof Literal ? 1 : 0;
    ElementIndex constant = ElementIndex.ofConstant(call.operands().get(searched));
    return (arguments, row, result) -> {
      ElementIndex index =
          constant != null ? constant : new ElementIndex(list(arguments[searched]), row);
      appendBoolean(result, some(list(arguments[1 - searched]), row, index, true));
    };
  }

  private static Kernel.OnRows hasAll(Expr.Call call) {
    ElementIndex constant = ElementIndex.ofConstant(call.operands().get(0));
    return (arguments, row, result) -> {
      ElementIndex index = constant != null ? constant : new ElementIndex(list(arguments[0]), row);
      appendBoolean(result, !some(list(arguments[1]), row, index, false));
    };
  }

  /** Whether some element of the row's list is, or else is not, in the index. */
  private static boolean some(ListVector lists, int row, ElementIndex index, boolean inIndex) {
    for (int at = lists.start(row); at < lists.end(row); at++) {
      if (!lists.elements().isNull(at) && (index.find(lists.elements(), at) >= 0) == inIndex) {
        return true;
      }
    }
    return false;
  }

  private static void sort(Vector[] arguments, int row, Vector result) {
    boolean descending =
        arguments.length > 1 && chooses(stringAt(arguments[1], row), "DESC", "ASC");
    boolean nullsFirst =
        arguments.length > 2
            ? chooses(stringAt(arguments[2], row), "NULLS FIRST", "NULLS LAST")
            : descending;
    ListVector lists = list(arguments[0]);
    Vector elements = lists.elements();
    int[] order =
        ElementIndex.sort(
            lists.start(row),
            lists.end(row),
            (left, right) -> {
              boolean hasNull = elements.isNull(left) || elements.isNull(right);
              boolean flip = hasNull ? nullsFirst : descending;
              return flip
                  ? elements.compare(right, elements, left)
                  : elements.compare(left, elements, right);
            });
    list(result).elements().appendRows(elements, order, 0, order.length);
    list(result).finishRow();
  }

  private static boolean chooses(String written, String wanted, String other) {
    if (!written.equalsIgnoreCase(wanted) && !written.equalsIgnoreCase(other)) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "%s is not an order for list_sort; write '%s' or '%s'"
              .formatted(ValueText.quote(written), other, wanted));
    }
    return written.equalsIgnoreCase(wanted);
  }
}
