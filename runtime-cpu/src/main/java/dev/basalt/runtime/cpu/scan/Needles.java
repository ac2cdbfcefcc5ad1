package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Literals;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the pieces of text that a column must contain for a predicate to be true. */
final class Needles {
  /** Shorter pieces occur in too many rows to be worth a search. */
  private static final int MIN_BYTES = 3;

  private static final int MAX_NEEDLES = 2;

  /** Whatever stands between these in a LIKE pattern is literal, whether they are escaped or not. */
  private static final Pattern LIKE_SYNTAX = Pattern.compile("[%_\\\\]");

  private Needles() {}

  /** Longest first. For text that lacks one, the predicate is false: not NULL, and no error. */
  static List<String> requiredBy(Expr predicate) {
    return pieces(predicate)
        .filter(piece -> piece.getBytes(StandardCharsets.UTF_8).length >= MIN_BYTES)
        .distinct()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(MAX_NEEDLES)
        .toList();
  }

  private static Stream<String> pieces(Expr predicate) {
    if (predicate instanceof Expr.Compare compare && compare.comparison() == Comparison.EQUAL) {
      return Stream.concat(
          Stream.ofNullable(constant(compare.left(), compare.right())),
          Stream.ofNullable(constant(compare.right(), compare.left())));
    }
    if (!(predicate instanceof Expr.Call call)
        || call.operands().size() != 2
        || Functions.canFail(call)) {
      return Stream.empty();
    }
    Stream<String> text =
        Stream.ofNullable(constant(call.operands().get(0), call.operands().get(1)));
    return switch (call.function()) {
      case "like" -> text.flatMap(LIKE_SYNTAX::splitAsStream);
      case "contains", "starts_with", "ends_with" -> text;
      default -> Stream.empty();
    };
  }

  private static @Nullable String constant(Expr column, Expr text) {
    return column instanceof Column ? Literals.text(text) : null;
  }
}
