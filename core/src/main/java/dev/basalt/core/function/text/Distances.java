package dev.basalt.core.function.text;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Measures of how alike two texts are, by code points. */
public final class Distances {
  /** The work grows with the product of the lengths, and a kernel cannot be cancelled. */
  private static final long MAX_PAIRS = 25_000_000;

  private static final int WINKLER_PREFIX = 4;
  private static final double WINKLER_THRESHOLD = 0.7;
  private static final double WINKLER_WEIGHT = 0.1;

  private Distances() {}

  public static void declare(Declarer function) {
    if (function.named("levenshtein", "editdist3")) {
      function
          .describe(
              "The fewest insertions, deletions and substitutions that turn one text into the other.")
          .example("levenshtein('kitten', 'sitting')", "3");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BIGINT)
          .onRows(
              (arguments, row, result) ->
                  appendLong(result, measure(arguments, row, Distances::levenshtein)));
    }
    if (function.named("hamming", "mismatches")) {
      function
          .describe("The number of positions at which two texts of one length differ.")
          .example("hamming('duck', 'luck')", "1");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BIGINT)
          .onRows(
              (arguments, row, result) ->
                  appendLong(
                      result,
                      hamming(characters(arguments[0], row), characters(arguments[1], row))));
    }
    if (function.named("jaro_similarity")) {
      function
          .describe("The Jaro similarity, from 0 to 1.")
          .example("round(jaro_similarity('martha', 'marhta'), 3)", "0.944");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(DOUBLE)
          .onRows(
              (arguments, row, result) ->
                  appendDouble(result, measure(arguments, row, Distances::jaro)));
    }
    if (function.named("jaro_winkler_similarity")) {
      function
          .describe("The Jaro similarity, raised for a common prefix.")
          .example("round(jaro_winkler_similarity('martha', 'marhta'), 3)", "0.961");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(DOUBLE)
          .onRows(
              (arguments, row, result) ->
                  appendDouble(result, measure(arguments, row, Distances::jaroWinkler)));
    }
  }

  private static int[] characters(Vector texts, int row) {
    return stringAt(texts, row).codePoints().toArray();
  }

  private static <T> T measure(Vector[] arguments, int row, BiFunction<int[], int[], T> measure) {
    int[] left = characters(arguments[0], row);
    int[] right = characters(arguments[1], row);
    if ((long) left.length * right.length > MAX_PAIRS) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "Cannot measure the distance between texts of %d and %d characters, whose product is over %d; compare shorter parts"
              .formatted(left.length, right.length, MAX_PAIRS));
    }
    return measure.apply(left, right);
  }

  private static long levenshtein(int[] left, int[] right) {
    int[] costs = new int[right.length + 1];
    Arrays.setAll(costs, j -> j);
    for (int character : left) {
      int diagonal = costs[0]++;
      for (int j = 1; j <= right.length; j++) {
        int substitution = diagonal + (character == right[j - 1] ? 0 : 1);
        diagonal = costs[j];
        costs[j] = Math.min(substitution, Math.min(costs[j], costs[j - 1]) + 1);
      }
    }
    return costs[right.length];
  }

  private static long hamming(int[] left, int[] right) {
    if (left.length != right.length) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "hamming's texts have %d and %d characters; give texts of one length, or use levenshtein"
              .formatted(left.length, right.length));
    }
    long differences = 0;
    for (int i = 0; i < left.length; i++) {
      differences += left[i] == right[i] ? 0 : 1;
    }
    return differences;
  }

  private static double jaro(int[] left, int[] right) {
    int reach = Math.max(Math.max(left.length, right.length) / 2 - 1, 0);
    boolean[] taken = new boolean[right.length];
    int[] matched = new int[left.length];
    int count = 0;
    for (int i = 0; i < left.length; i++) {
      for (int j = Math.max(i - reach, 0); j <= Math.min(i + reach, right.length - 1); j++) {
        if (!taken[j] && left[i] == right[j]) {
          taken[j] = true;
          matched[count++] = left[i];
          break;
        }
      }
    }
    int misplaced = 0;
    int next = 0;
    for (int j = 0; j < right.length; j++) {
      misplaced += taken[j] && matched[next++] != right[j] ? 1 : 0;
    }
    int inOrder = count - misplaced / 2;
    return count == 0
        ? 0
        : ((double) count / left.length + (double) count / right.length + (double) inOrder / count)
            / 3;
  }

  private static double jaroWinkler(int[] left, int[] right) {
    double similarity = jaro(left, right);
    int mismatch = Arrays.mismatch(left, right);
    int prefix = Math.min(mismatch < 0 ? left.length : mismatch, WINKLER_PREFIX);
    return similarity > WINKLER_THRESHOLD
        ? similarity + prefix * WINKLER_WEIGHT * (1 - similarity)
        : similarity;
  }
}
