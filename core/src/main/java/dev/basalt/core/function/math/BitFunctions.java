package dev.basalt.core.function.math;

import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.ANY_INTEGER;
import static dev.basalt.core.function.Slot.TINYINT;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.DataErrors;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Overload;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;

/** Functions of an integer's bits, in two's complement at the width of its type. */
public final class BitFunctions {
  private BitFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("&")) {
      function.describe("The bits that both integers have.").example("12 & 10", "8");
      ofTwo(function).neverFails().onLongs((left, right) -> left & right);
    }
    if (function.named("|")) {
      function.describe("The bits that either integer has.").example("12 | 10", "14");
      ofTwo(function).neverFails().onLongs((left, right) -> left | right);
    }
    if (function.named("xor", "#")) {
      function.describe("The bits that just one of the integers has.").example("xor(12, 10)", "6");
      ofTwo(function).neverFails().onLongs((left, right) -> left ^ right);
    }
    if (function.named("~")) {
      function.describe("Before an integer, flips its bits.").example("~5", "-6");
      function.takes(ANY_INTEGER).returns(ANY_INTEGER).neverFails().onLong(value -> ~value);
    }
    if (function.named("<<")) {
      function.describe("Shifts bits to the left. Overflow is an error.").example("3 << 4", "48");
      ofTwo(function).bind(call -> shiftLeft(call.type()));
    }
    if (function.named(">>")) {
      function.describe("Shifts bits to the right, keeping the sign.").example("48 >> 4", "3");
      ofTwo(function).onLongs((value, count) -> value >> places(count));
    }
    if (function.named("bit_count")) {
      function.describe("The number of bits that are set.").example("bit_count(13)", "3");
      function
          .takes(ANY_INTEGER)
          .returns(TINYINT)
          .neverFails()
          .bind(
              call -> {
                long mask = mask(call);
                return (Kernel.LongToLong) value -> Long.bitCount(value & mask);
              });
    }
    if (function.named("to_hex")) {
      function.describe("The integer in hexadecimal, in lower case.").example("to_hex(255)", "ff");
      function.takes(ANY_INTEGER).returns(VARCHAR).neverFails().bind(call -> digits(call, 16));
    }
    if (function.named("to_oct")) {
      function.describe("The integer in octal.").example("to_oct(64)", "100");
      function.takes(ANY_INTEGER).returns(VARCHAR).neverFails().bind(call -> digits(call, 8));
    }
    if (function.named("to_bin", "bin", "to_binary")) {
      function.describe("The integer in binary.").example("to_bin(5)", "101");
      function.takes(ANY_INTEGER).returns(VARCHAR).neverFails().bind(call -> digits(call, 2));
    }
  }

  private static Overload ofTwo(Declarer function) {
    return function.takes(ANY_INTEGER, ANY_INTEGER).returns(ANY_INTEGER);
  }

  private static long mask(Expr.Call call) {
    return (Digits.largest(call.operands().get(0).type()) << 1) | 1;
  }

  private static Kernel.OnRows digits(Expr.Call call, int radix) {
    long mask = mask(call);
    return (arguments, row, result) ->
        text(result).append(Long.toUnsignedString(longAt(arguments[0], row) & mask, radix));
  }

  private static int places(long count) {
    if (count < 0) {
      throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
          "Cannot shift by " + count + " bits; shift the other way instead");
    }
    return (int) Math.min(count, Long.SIZE - 1);
  }

  private static Kernel.LongsToLong shiftLeft(DataType type) {
    long smallest = Digits.smallest(type);
    long largest = Digits.largest(type);
    return (value, count) -> {
      int places = places(count);
      long shifted = value << places;
      if (value != 0
          && (count > places
              || shifted >> places != value
              || shifted < smallest
              || shifted > largest)) {
        throw DataErrors.overflow(value + " << " + count, type);
      }
      return shifted;
    };
  }
}
