package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;

import dev.basalt.core.error.ErrorCode;

/** The checks of a LIMIT and an OFFSET that differ from one outer row to the next. */
final class RowCountFunctions {
  private RowCountFunctions() {}

  static void declare(Declarer function) {
    if (function.named("checked_limit")) {
      check(function, "checked_limit", "LIMIT", ErrorCode.INVALID_LIMIT);
    }
    if (function.named("checked_offset")) {
      check(function, "checked_offset", "OFFSET", ErrorCode.INVALID_OFFSET);
    }
  }

  private static void check(Declarer function, String name, String clause, ErrorCode error) {
    function
        .describe(
            "The number, or an error if it is negative. Plans call it for a correlated "
                + clause
                + ".")
        .example(name + "(3)", "3");
    function
        .takes(BIGINT)
        .returns(BIGINT)
        .onRows(
            (arguments, row, result) -> {
              long count = longAt(arguments[0], row);
              if (count < 0) {
                throw error.exception(clause + " must not be negative, but is " + count);
              }
              appendLong(result, count);
            });
  }
}
