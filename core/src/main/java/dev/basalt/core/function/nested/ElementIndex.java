package dev.basalt.core.function.nested;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Finds values among one list's elements: by a scan if they are few, and else in sorted order. */
final class ElementIndex {
  private static final int MAX_SCANNED = 32;

  private final Vector elements;
  private final int start;
  private final int end;
  private final int @Nullable [] sorted;

  ElementIndex(ListVector lists, int row) {
    this(lists.elements(), lists.start(row), lists.end(row));
  }

  ElementIndex(Vector elements, int start, int end) {
    this.elements = elements;
    this.start = start;
    this.end = end;
    this.sorted =
        end - start > MAX_SCANNED
            ? sort(start, end, (left, right) -> elements.compare(left, elements, right))
            : null;
  }

  /** The index of a literal list, whose positions count from 0; null for any other expression. */
  static @Nullable ElementIndex ofConstant(Expr list) {
    return list instanceof Literal literal && literal.value() != null
        ? new ElementIndex((ListVector) Values.single(literal.type(), literal.value()), 0)
        : null;
  }

  /** The positions from start to end in the given order. Equal ones keep their own. */
  static int[] sort(int start, int end, Comparator<Integer> order) {
    Integer[] boxed = new Integer[end - start];
    Arrays.setAll(boxed, i -> start + i);
    Arrays.sort(boxed, order);
    int[] positions = new int[boxed.length];
    Arrays.setAll(positions, i -> boxed[i]);
    return positions;
  }

  /** The first position in the range that is not distinct from the value, or -1. */
  static int scan(Vector elements, int start, int end, Vector values, int row) {
    for (int at = start; at < end; at++) {
      if (elements.same(at, values, row)) {
        return at;
      }
    }
    return -1;
  }

  /** The position of the first element that is not distinct from the value, or -1. */
  int find(Vector values, int row) {
    if (sorted == null) {
      return scan(elements, start, end, values, row);
    }
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (elements.compare(sorted[middle], values, row) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < sorted.length && elements.same(sorted[low], values, row) ? sorted[low] : -1;
  }

  /** Whether the element at a position is not NULL and has no equal before it. */
  boolean isFirst(int position) {
    return !elements.isNull(position) && find(elements, position) == position;
  }
}
