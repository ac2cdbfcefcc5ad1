package dev.basalt.core.function.text;

import static dev.basalt.core.function.Arguments.byteCount;
import static dev.basalt.core.function.Arguments.extendText;
import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.PRINTED;
import static dev.basalt.core.function.Slot.TEXT_LIST;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Finder;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.Overload;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.util.Objects;

/** Functions that cut text at a separator, and join it with one. */
public final class Splitting {
  private Splitting() {}

  public static void declare(Declarer function) {
    if (function.named("concat_ws")) {
      function
          .describe("Joins values as text with the first between them, skipping NULLs.")
          .example("concat_ws('-', 'a', NULL, 1)", "a-1");
      function
          .takes(VARCHAR, PRINTED)
          .repeating()
          .returns(VARCHAR)
          .acceptsNulls()
          .neverFails()
          .onEachRow(Splitting::join);
    }
    if (function.named("split_part")) {
      function
          .describe(
              "One of the pieces between separators, counted from 1 or if negative from the end, or else empty text.")
          .example("split_part('a,b,c', ',', -1)", "c");
      function
          .takes(VARCHAR, VARCHAR, BIGINT)
          .returns(VARCHAR)
          .safeWhen(
              call -> Objects.requireNonNullElse(Literals.integer(call.operands().get(2)), 0L) != 0)
          .bind(Splitting::part);
    }
    if (function.named("string_split", "str_split", "split")) {
      function
          .describe(
              "The pieces between separators. An empty separator gives the characters, and NULL the whole text.")
          .example("string_split('a,b,,c', ',')", "[a, b, '', c]");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(TEXT_LIST)
          .acceptsNulls()
          .neverFails()
          .bind(call -> split(call, false));
    }
    if (function.named("string_to_array")) {
      function
          .describe(
              "As string_split, but a NULL separator gives the characters, an empty one the whole text, and empty text no pieces. Pieces equal to a third argument become NULL.")
          .example("string_to_array('a,-,c', ',', '-')", "[a, NULL, c]");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, VARCHAR)
          .forEach(
              overload ->
                  overload
                      .returns(TEXT_LIST)
                      .acceptsNulls()
                      .neverFails()
                      .bind(call -> split(call, true)));
    }
  }

  private static void join(Vector[] arguments, int row, Vector result) {
    if (arguments[0].isNull(row)) {
      result.appendNull();
      return;
    }
    text(result).append("");
    boolean first = true;
    for (int i = 1; i < arguments.length; i++) {
      if (!arguments[i].isNull(row)) {
        if (!first) {
          extendText(result, arguments[0], row);
        }
        extendText(result, arguments[i], row);
        first = false;
      }
    }
  }

  /** Where the piece that starts at an offset ends. An empty separator never occurs. */
  private static int pieceEnd(Finder finder, Vector[] arguments, int row, int start) {
    int found =
        arguments[1].isNull(row) || byteCount(arguments[1], row) == 0
            ? -1
            : finder.find(arguments, row, start);
    return found < 0 ? text(arguments[0]).end(row) : found;
  }

  private static Kernel.OnRows part(Expr.Call call) {
    Finder finder = new Finder(call.operands().get(1));
    return (arguments, row, result) -> {
      BytesVector source = text(arguments[0]);
      int end = source.end(row);
      int gap = byteCount(arguments[1], row);
      long wanted = longAt(arguments[2], row);
      if (wanted == 0) {
        throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "split_part's position is 0; count from 1, or from -1 for the last piece");
      }
      if (wanted < 0) {
        wanted += 2;
        for (int at = pieceEnd(finder, arguments, row, source.start(row));
            at < end;
            at = pieceEnd(finder, arguments, row, at + gap)) {
          wanted++;
        }
      }
      int start = source.start(row);
      int stop = pieceEnd(finder, arguments, row, start);
      for (; wanted > 1 && stop < end; wanted--) {
        start = stop + gap;
        stop = pieceEnd(finder, arguments, row, start);
      }
      text(result).append(source.data(), start, wanted == 1 ? stop : start);
    };
  }

  private static Kernel.OnBatches split(Expr.Call call, boolean asPostgres) {
    Finder finder = new Finder(call.operands().get(1));
    return Overload.eachRow(
        (arguments, row, result) -> {
          if (arguments[0].isNull(row)) {
            result.appendNull();
            return;
          }
          if (!asPostgres || byteCount(arguments[0], row) > 0) {
            boolean byCharacter =
                arguments[1].isNull(row)
                    ? asPostgres
                    : !asPostgres && byteCount(arguments[1], row) == 0;
            appendPieces(finder, byCharacter, arguments, row, text(list(result).elements()));
          }
          list(result).finishRow();
        });
  }

  private static void appendPieces(
      Finder finder, boolean byCharacter, Vector[] arguments, int row, BytesVector pieces) {
    BytesVector source = text(arguments[0]);
    int end = source.end(row);
    int start = source.start(row);
    while (true) {
      int stop =
          byCharacter
              ? Utf8.skip(source.data(), start, end, 1)
              : pieceEnd(finder, arguments, row, start);
      pieces.append(source.data(), start, stop);
      if (arguments.length == 3 && pieces.same(pieces.size() - 1, arguments[2], row)) {
        pieces.setNull(pieces.size() - 1);
      }
      if (stop == end) {
        return;
      }
      start = byCharacter ? stop : stop + byteCount(arguments[1], row);
    }
  }
}
