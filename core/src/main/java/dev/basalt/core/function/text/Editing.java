package dev.basalt.core.function.text;

import static dev.basalt.core.function.Arguments.byteCount;
import static dev.basalt.core.function.Arguments.extendText;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.SizeLimits;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.text.Normalizer;

/** Functions that pad, repeat and rewrite text, character by character. */
public final class Editing {
  private Editing() {}

  public static void declare(Declarer function) {
    if (function.named("lpad")) {
      function
          .describe(
              "Fills the text to a length at its start, with spaces or the given text, or cuts it to that length.")
          .example("lpad('42', 5, '0')", "00042");
      padOverloads(function, "lpad", true);
    }
    if (function.named("rpad")) {
      function
          .describe(
              "Fills the text to a length at its end, with spaces or the given text, or cuts it to that length.")
          .example("rpad('a', 4, 'xy')", "axyx");
      padOverloads(function, "rpad", false);
    }
    if (function.named("repeat")) {
      function.describe("The text so many times over.").example("repeat('ab', 3)", "ababab");
      function.takes(VARCHAR, BIGINT).returns(VARCHAR).onRows(Editing::repeat);
    }
    if (function.named("reverse")) {
      function.describe("The characters from last to first.").example("reverse('Łódź')", "źdóŁ");
      function
          .takes(VARCHAR)
          .returns(VARCHAR)
          .neverFails()
          .onText(value -> new StringBuilder(value).reverse().toString());
    }
    if (function.named("initcap")) {
      function
          .describe(
              "Puts the first of each run of letters and digits in upper case, and the rest in lower case.")
          .example("initcap('éLAN o''neil')", "Élan O'Neil");
      function.takes(VARCHAR).returns(VARCHAR).neverFails().onText(Editing::capitalize);
    }
    if (function.named("translate")) {
      function
          .describe(
              "Replaces each character of the second text by the one at its place in the third, or removes it if there is none.")
          .example("translate('12345', '143', 'ax')", "a2x5");
      function
          .takes(VARCHAR, VARCHAR, VARCHAR)
          .returns(VARCHAR)
          .neverFails()
          .onRows(Editing::translate);
    }
    if (function.named("overlay")) {
      function
          .describe(
              "Puts the second text in place of the first's characters from a position on: so many, or as many as it has itself.")
          .example("overlay('Txxxxas' PLACING 'hom' FROM 2 FOR 4)", "Thomas");
      function
          .takesAtLeast(3, VARCHAR, VARCHAR, BIGINT, BIGINT)
          .forEach(overload -> overload.returns(VARCHAR).onRows(Editing::overlay));
    }
    if (function.named("strip_accents", "unaccent")) {
      function
          .describe("Removes the marks that Unicode can separate from their letters.")
          .example("strip_accents('Çélik')", "Celik");
      function.takes(VARCHAR).returns(VARCHAR).neverFails().onText(Editing::stripAccents);
    }
    if (function.named("nfc_normalize", "normalize")) {
      function
          .describe("The text in Unicode's composed normal form.")
          .example("length(nfc_normalize('e' || chr(769)))", "1");
      function
          .takes(VARCHAR)
          .returns(VARCHAR)
          .neverFails()
          .onText(value -> Normalizer.normalize(value, Normalizer.Form.NFC));
    }
  }

  private static void padOverloads(Declarer function, String name, boolean atStart) {
    function
        .takes(VARCHAR, BIGINT)
        .returns(VARCHAR)
        .rewrite(
            arguments ->
                Functions.call(name, arguments.get(0), arguments.get(1), Literal.text(" ")));
    function.takes(VARCHAR, BIGINT, VARCHAR).returns(VARCHAR).onRows(pad(name, atStart));
  }

  private static Kernel.OnRows pad(String name, boolean atStart) {
    return (arguments, row, result) -> {
      BytesVector source = text(arguments[0]);
      BytesVector fill = text(arguments[2]);
      long length = Math.max(longAt(arguments[1], row), 0);
      int start = source.start(row);
      int end = Utf8.skip(source.data(), start, source.end(row), length);
      int fillLength = Utf8.length(fill.data(), fill.start(row), fill.end(row));
      long missing = fillLength == 0 ? 0 : length - Utf8.length(source.data(), start, end);
      long copies = missing / Math.max(fillLength, 1);
      SizeLimits.checkText(name, (double) copies * byteCount(fill, row));
      text(result).append(source.data(), start, atStart ? start : end);
      for (long copy = 0; copy < copies; copy++) {
        extendText(result, fill, row);
      }
      int partEnd =
          Utf8.skip(fill.data(), fill.start(row), fill.end(row), missing - copies * fillLength);
      text(result).appendToLast(fill.data(), fill.start(row), partEnd);
      text(result).appendToLast(source.data(), start, atStart ? end : start);
    };
  }

  private static void repeat(Vector[] arguments, int row, Vector result) {
    int bytes = byteCount(arguments[0], row);
    long count = bytes == 0 ? 0 : Math.max(longAt(arguments[1], row), 0);
    SizeLimits.checkText("repeat", (double) count * bytes);
    text(result).append(stringAt(arguments[0], row).repeat((int) count));
  }

  private static String capitalize(String value) {
    StringBuilder changed = new StringBuilder(value.length());
    boolean inWord = false;
    for (int character : value.codePoints().toArray()) {
      changed.appendCodePoint(
          inWord ? Character.toLowerCase(character) : Character.toUpperCase(character));
      inWord = Character.isLetterOrDigit(character) || (inWord && isMark(character));
    }
    return changed.toString();
  }

  private static void translate(Vector[] arguments, int row, Vector result) {
    BytesVector source = text(arguments[0]);
    BytesVector from = text(arguments[1]);
    BytesVector to = text(arguments[2]);
    byte[] data = source.data();
    text(result).append(data, 0, 0);
    for (int at = source.start(row); at < source.end(row); at += Utf8.width(data[at])) {
      int character = Utf8.codePoint(data, at);
      int member = from.start(row);
      int partner = to.start(row);
      while (member < from.end(row) && Utf8.codePoint(from.data(), member) != character) {
        member += Utf8.width(from.data()[member]);
        partner = Utf8.skip(to.data(), partner, to.end(row), 1);
      }
      if (member < from.end(row)) {
        text(result)
            .appendToLast(to.data(), partner, Utf8.skip(to.data(), partner, to.end(row), 1));
      } else {
        text(result).appendToLast(data, at, at + Utf8.width(data[at]));
      }
    }
  }

  private static void overlay(Vector[] arguments, int row, Vector result) {
    BytesVector source = text(arguments[0]);
    BytesVector placed = text(arguments[1]);
    long position = longAt(arguments[2], row);
    if (position < 1) {
      throw ErrorCode.SUBSTRING_ERROR.exception(
          "overlay's position is " + position + ", and must be at least 1");
    }
    long count =
        arguments.length == 4
            ? longAt(arguments[3], row)
            : Utf8.length(placed.data(), placed.start(row), placed.end(row));
    long skipped = count > Long.MAX_VALUE - position ? Long.MAX_VALUE : position - 1 + count;
    int start = source.start(row);
    int end = source.end(row);
    text(result).append(source.data(), start, Utf8.skip(source.data(), start, end, position - 1));
    extendText(result, placed, row);
    text(result).appendToLast(source.data(), Utf8.skip(source.data(), start, end, skipped), end);
  }

  private static String stripAccents(String value) {
    StringBuilder bare = new StringBuilder(value.length());
    Normalizer.normalize(value, Normalizer.Form.NFD)
        .codePoints()
        .filter(character -> !isMark(character))
        .forEach(bare::appendCodePoint);
    return Normalizer.normalize(bare, Normalizer.Form.NFC);
  }

  private static boolean isMark(int character) {
    int type = Character.getType(character);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK;
  }
}
