package dev.basalt.core.function.text;

import static dev.basalt.core.function.Arguments.byteCount;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.INTEGER;
import static dev.basalt.core.function.Slot.PRINTED;
import static dev.basalt.core.function.Slot.VARBINARY;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.vector.BytesVector;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Functions between text and its code points, digests and quoted forms. */
public final class Encodings {
  /** The words that PostgreSQL does not accept as a column's name unless they are quoted. */
  private static final String RESERVED =
      " all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate collation column"
          + " concurrently constraint create cross current_catalog current_date current_role current_schema current_time"
          + " current_timestamp current_user default deferrable desc distinct do else end except false fetch for foreign freeze from"
          + " full grant group having ilike in initially inner intersect into is isnull join lateral leading left like limit localtime"
          + " localtimestamp natural not notnull null offset on only or order outer overlaps placing primary references returning"
          + " right select session_user similar some symmetric table tablesample then to trailing true union unique user using"
          + " variadic verbose when where window with ";

  private Encodings() {}

  public static void declare(Declarer function) {
    if (function.named("ascii")) {
      function
          .describe("The first character's code point, or 0 for empty text.")
          .example("ascii('é')", "233");
      function
          .takes(VARCHAR)
          .returns(INTEGER)
          .neverFails()
          .onBytes((data, start, end) -> start == end ? 0 : Utf8.codePoint(data, start));
    }
    if (function.named("unicode", "ord")) {
      function
          .describe("The first character's code point, or -1 for empty text.")
          .example("unicode('€')", "8364");
      function
          .takes(VARCHAR)
          .returns(INTEGER)
          .neverFails()
          .onBytes((data, start, end) -> start == end ? -1 : Utf8.codePoint(data, start));
    }
    if (function.named("chr")) {
      function.describe("The character with this code point.").example("chr(8364)", "€");
      function
          .takes(BIGINT)
          .returns(VARCHAR)
          .onRows(
              (arguments, row, result) ->
                  text(result).append(character(longAt(arguments[0], row))));
    }
    if (function.named("octet_length", "strlen")) {
      function
          .describe("The number of bytes, which for text is in UTF-8.")
          .example("octet_length('é')", "2");
      for (Slot bytes : List.of(VARCHAR, VARBINARY)) {
        function
            .takes(bytes)
            .returns(BIGINT)
            .neverFails()
            .onBytes((data, start, end) -> end - start);
      }
    }
    if (function.named("bit_length")) {
      function.describe("Eight times the number of bytes.").example("bit_length('é')", "16");
      for (Slot bytes : List.of(VARCHAR, VARBINARY)) {
        function
            .takes(bytes)
            .returns(BIGINT)
            .neverFails()
            .onBytes((data, start, end) -> 8L * (end - start));
      }
    }
    if (function.named("md5")) {
      function
          .describe("The MD5 digest, in hexadecimal.")
          .example("md5('abc')", "900150983cd24fb0d6963f7d28e17f72");
      digestOverloads(function, "MD5");
    }
    if (function.named("sha1")) {
      function
          .describe("The SHA-1 digest, in hexadecimal.")
          .example("left(sha1('abc'), 16)", "a9993e364706816a");
      digestOverloads(function, "SHA-1");
    }
    if (function.named("sha256")) {
      function
          .describe("The SHA-256 digest, in hexadecimal.")
          .example("left(sha256('abc'), 16)", "ba7816bf8f01cfea");
      digestOverloads(function, "SHA-256");
    }
    if (function.named("quote_literal")) {
      function
          .describe("The value as an SQL string.")
          .example("quote_literal('O''Neil')", "'O''Neil'");
      function.takes(PRINTED).returns(VARCHAR).neverFails().onText(Encodings::quoteLiteral);
    }
    if (function.named("quote_nullable")) {
      function
          .describe("As quote_literal, but NULL gives the word NULL.")
          .example("quote_nullable(NULL) || '!'", "NULL!");
      function
          .takes(PRINTED)
          .returns(VARCHAR)
          .rewrite(
              arguments ->
                  new Expr.Coalesce(
                      List.of(Functions.call("quote_literal", arguments), Literal.text("NULL"))));
    }
    if (function.named("quote_ident")) {
      function
          .describe("The text as an SQL name, quoted unless it is a plain word in lower case.")
          .example("quote_ident('Net pay')", "\"Net pay\"");
      function.takes(VARCHAR).returns(VARCHAR).neverFails().onText(Encodings::quoteName);
    }
    if (function.named("url_encode")) {
      function
          .describe("Percent-encodes all but ASCII letters, digits and -._~.")
          .example("url_encode('a b/é')", "a%20b%2F%C3%A9");
      function.takes(VARCHAR).returns(VARCHAR).neverFails().onText(Encodings::urlEncode);
    }
    if (function.named("url_decode")) {
      function
          .describe("Undoes percent-encoding.")
          .example("url_decode('a%20b%2F%C3%A9')", "a b/é");
      function.takes(VARCHAR).returns(VARCHAR).onText(Encodings::urlDecode);
    }
  }

  static String character(long codePoint) {
    if (codePoint < 0
        || codePoint > Character.MAX_CODE_POINT
        || (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE)) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          codePoint
              + " is not a character's code point; give one from 0 to 1114111 that is not a surrogate");
    }
    return Character.toString((int) codePoint);
  }

  private static void digestOverloads(Declarer function, String algorithm) {
    for (Slot bytes : List.of(VARCHAR, VARBINARY)) {
      function
          .takes(bytes)
          .returns(VARCHAR)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  text(result).append(digest(algorithm, text(arguments[0]), row)));
    }
  }

  private static String digest(String algorithm, BytesVector values, int row) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      digest.update(values.data(), values.start(row), byteCount(values, row));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "This JVM does not provide " + algorithm + "; use another digest", e);
    }
  }

  static String quoteLiteral(String value) {
    return "'" + value.replace("'", "''") + "'";
  }

  static String quoteName(String name) {
    boolean isPlain =
        !name.isEmpty()
            && !Character.isDigit(name.charAt(0))
            && name.chars()
                .allMatch(
                    part ->
                        part == '_' || (part >= 'a' && part <= 'z') || (part >= '0' && part <= '9'))
            && !RESERVED.contains(" " + name + " ");
    return isPlain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static String urlEncode(String value) {
    StringBuilder encoded = new StringBuilder();
    for (byte part : value.getBytes(StandardCharsets.UTF_8)) {
      if (part > 0 && (Character.isLetterOrDigit(part) || "-._~".indexOf(part) >= 0)) {
        encoded.append((char) part);
      } else {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(part));
      }
    }
    return encoded.toString();
  }

  private static String urlDecode(String value) {
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    int length = 0;
    int at = 0;
    while (at < bytes.length) {
      byte part = bytes[at++];
      if (part == '%'
          && at + 1 < bytes.length
          && HexFormat.isHexDigit(bytes[at])
          && HexFormat.isHexDigit(bytes[at + 1])) {
        part =
            (byte) (HexFormat.fromHexDigit(bytes[at]) * 16 + HexFormat.fromHexDigit(bytes[at + 1]));
        at += 2;
      }
      bytes[length++] = part;
    }
    if (Utf8.firstInvalid(bytes, 0, length) >= 0) {
      throw ErrorCode.INVALID_ENCODING.exception(
          ValueText.quote(value) + " does not decode to UTF-8; check its percent escapes");
    }
    return Utf8.string(bytes, 0, length);
  }
}
