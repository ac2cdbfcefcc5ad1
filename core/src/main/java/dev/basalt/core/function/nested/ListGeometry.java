package dev.basalt.core.function.nested;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.DOUBLE_LIST;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.ListVector;
import java.util.Arrays;

/** Functions of two lists of numbers, taken as points in space. */
public final class ListGeometry {
  /** A function of two points with as many coordinates. */
  private interface Measure {
    double apply(double[] left, double[] right);
  }

  private ListGeometry() {}

  public static void declare(Declarer function) {
    if (function.named(
        "list_inner_product", "list_dot_product", "array_inner_product", "array_dot_product")) {
      function
          .describe("The sum of the products of two lists' elements, pair by pair.")
          .example("list_inner_product([1, 2], [3, 4])", "11.0");
      overload(function, ListGeometry::product);
    }
    if (function.named("list_distance", "array_distance")) {
      function
          .describe("The Euclidean distance between two points.")
          .example("list_distance([0, 0], [3, 4])", "5.0");
      overload(function, ListGeometry::distance);
    }
    if (function.named("list_cosine_similarity", "array_cosine_similarity")) {
      function
          .describe("The cosine of the angle between two vectors, or NaN if either is all zeros.")
          .example("list_cosine_similarity([1, 0], [3, 4])", "0.6");
      overload(function, ListGeometry::cosine);
    }
  }

  private static void overload(Declarer function, Measure measure) {
    function
        .takes(DOUBLE_LIST, DOUBLE_LIST)
        .returns(DOUBLE)
        .onRows(
            (arguments, row, result) -> {
              double[] left = coordinates(list(arguments[0]), row);
              double[] right = coordinates(list(arguments[1]), row);
              if (left.length != right.length) {
                throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
                    "The lists have %d and %d numbers; give lists of one length"
                        .formatted(left.length, right.length));
              }
              appendDouble(result, measure.apply(left, right));
            });
  }

  private static double[] coordinates(ListVector lists, int row) {
    for (int at = lists.start(row); at < lists.end(row); at++) {
      if (lists.elements().isNull(at)) {
        throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "A list of coordinates holds NULL; leave such rows out");
      }
    }
    return Arrays.copyOfRange(
        ((DoubleVector) lists.elements()).values(), lists.start(row), lists.end(row));
  }

  private static double product(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  private static double distance(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += (left[i] - right[i]) * (left[i] - right[i]);
    }
    return Math.sqrt(sum);
  }

  private static double cosine(double[] left, double[] right) {
    double lengths = Math.sqrt(product(left, left)) * Math.sqrt(product(right, right));
    return Math.max(-1, Math.min(product(left, right) / lengths, 1));
  }
}
