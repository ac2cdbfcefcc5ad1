package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Literals;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.segment.CodeSearch;
import dev.basalt.core.segment.CodeSearch.Place;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Pieces of text that a column must hold for a predicate to be true. For text that lacks one, the
 * predicate is false: not NULL, and no error.
 *
 * @param sufficient whether the predicate is also true of all text that holds them
 */
record Needles(List<Piece> pieces, boolean sufficient) {
  private static final Needles NONE = new Needles(List.of(), false);
  private static final int MAX_PIECES = 3;

  /** What stands between these in a LIKE pattern is literal, whether or not they are escaped. */
  private static final Pattern LIKE_SYNTAX = Pattern.compile("[%_\\\\]");

  record Piece(String text, Place place) {
    byte[] bytes() {
      return text.getBytes(StandardCharsets.UTF_8);
    }

    CodeSearch search() {
      byte[] bytes = bytes();
      int length = Math.min(bytes.length, CodeSearch.MAX_NEEDLE);
      int start = place == Place.END ? bytes.length - length : 0;
      return CodeSearch.of(Arrays.copyOfRange(bytes, start, start + length), place);
    }
  }

  static Needles requiredBy(Expr predicate) {
    if (predicate instanceof Expr.Compare compare && compare.comparison() == Comparison.EQUAL) {
      String right = constant(compare.left(), compare.right());
      String text = right != null ? right : constant(compare.right(), compare.left());
      return text == null
          ? NONE
          : of(List.of(new Piece(text, Place.END), new Piece(text, Place.START)), false);
    }
    if (!(predicate instanceof Expr.Call call)
        || call.operands().size() != 2
        || Functions.canFail(call)) {
      return NONE;
    }
    String text = constant(call.operands().get(0), call.operands().get(1));
    if (text == null) {
      return NONE;
    }
    return switch (call.function()) {
      case "like" -> ofPattern(text);
      case "contains" -> of(List.of(new Piece(text, Place.ANYWHERE)), true);
      case "starts_with" -> of(List.of(new Piece(text, Place.START)), true);
      case "ends_with" -> of(List.of(new Piece(text, Place.END)), true);
      default -> NONE;
    };
  }

  private static @Nullable String constant(Expr column, Expr text) {
    return column instanceof Column ? Literals.text(text) : null;
  }

  private static Needles ofPattern(String pattern) {
    String[] texts = LIKE_SYNTAX.split(pattern, -1);
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < texts.length; i++) {
      Place place = i == 0 ? Place.START : i == texts.length - 1 ? Place.END : Place.ANYWHERE;
      pieces.add(new Piece(texts[i], place));
    }
    return of(pieces, texts.length > 1 && !pattern.contains("_") && !pattern.contains("\\"));
  }

  /** Puts first the pieces that are quickest to test, and then those likely to be rarest. */
  private static Needles of(List<Piece> all, boolean sufficientIfAlone) {
    List<Piece> pieces =
        all.stream()
            .filter(piece -> !piece.text().isEmpty())
            .sorted(
                Comparator.comparing((Piece piece) -> piece.place() == Place.ANYWHERE)
                    .thenComparingInt(piece -> -piece.text().length()))
            .limit(MAX_PIECES)
            .toList();
    return new Needles(
        pieces,
        sufficientIfAlone
            && pieces.size() == 1
            && pieces.get(0).bytes().length <= CodeSearch.MAX_NEEDLE);
  }
}
