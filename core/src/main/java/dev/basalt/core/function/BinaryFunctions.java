package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.INTEGER;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.UUID;
import static dev.basalt.core.function.Slot.VARBINARY;
import static dev.basalt.core.function.Slot.VARCHAR;
import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The functions of VARBINARY and UUID. */
final class BinaryFunctions {
  private static final int UUID_BYTES = 16;

  private BinaryFunctions() {}

  static void declare(Declarer function) {
    if (function.named("encode")) {
      function
          .describe("The UTF-8 bytes of text; or bytes as text in the format 'hex' or 'base64'.")
          .example("encode(encode('é'), 'hex')", "c3a9");
      function.takes(VARCHAR).returns(VARBINARY).neverFails().onRows(mapping(bytes -> bytes));
      function
          .takes(VARBINARY, VARCHAR)
          .returns(VARCHAR)
          .onRows(
              (arguments, row, result) -> {
                byte[] bytes = bytesAt(arguments[0], row);
                Arguments.text(result)
                    .append(
                        isHex(arguments[1], row)
                            ? HexFormat.of().formatHex(bytes)
                            : Base64.getEncoder().encodeToString(bytes));
              });
    }
    if (function.named("decode")) {
      function
          .describe(
              "The text of UTF-8 bytes; or the bytes that text spells in the format 'hex' or 'base64'.")
          .example("decode(decode('c3a9', 'hex'))", "é");
      function
          .takes(VARBINARY)
          .returns(VARCHAR)
          .bind(call -> Casts.fromText(ValueParser.of(DataType.VARCHAR)));
      function
          .takes(VARCHAR, VARCHAR)
          .returns(VARBINARY)
          .onRows(
              (arguments, row, result) -> {
                byte[] text = bytesAt(arguments[0], row);
                append(result, isHex(arguments[1], row) ? fromHex(text) : fromBase64(text));
              });
    }
    if (function.named("hex")) {
      function
          .describe("Bytes, text's bytes or an integer's 64 bits in upper-case hexadecimal.")
          .example("hex('Az')", "417A");
      for (Slot bytes : List.of(VARCHAR, VARBINARY)) {
        function
            .takes(bytes)
            .returns(VARCHAR)
            .neverFails()
            .onRows(
                (arguments, row, result) ->
                    Arguments.text(result)
                        .append(
                            HexFormat.of().withUpperCase().formatHex(bytesAt(arguments[0], row))));
      }
      function
          .takes(BIGINT)
          .returns(VARCHAR)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  Arguments.text(result)
                      .append(
                          Long.toHexString(longAt(arguments[0], row)).toUpperCase(Locale.ROOT)));
    }
    if (function.named("unhex", "from_hex")) {
      function.describe("The bytes that hexadecimal digits spell.").example("unhex('417a')", "Az");
      function.takes(VARCHAR).returns(VARBINARY).onRows(mapping(BinaryFunctions::fromHex));
    }
    if (function.named("base64", "to_base64")) {
      function.describe("Bytes in Base64.").example("base64(X'417A')", "QXo=");
      function
          .takes(VARBINARY)
          .returns(VARCHAR)
          .neverFails()
          .onRows(mapping(Base64.getEncoder()::encode));
    }
    if (function.named("from_base64")) {
      function.describe("The bytes that Base64 text spells.").example("from_base64('QXo=')", "Az");
      function.takes(VARCHAR).returns(VARBINARY).onRows(mapping(BinaryFunctions::fromBase64));
    }
    declareUuids(function);
  }

  private static void declareUuids(Declarer function) {
    if (function.named("uuid", "gen_random_uuid", "uuidv4")) {
      function.describe("A new random UUID, of version 4.").example("uuid() = uuid()", "false");
      generates(function, java.util.UUID::randomUUID);
    }
    if (function.named("uuidv7")) {
      function
          .describe("A new UUID of version 7, which starts with the current millisecond.")
          .example("uuid_extract_version(uuidv7())", "7");
      generates(function, BinaryFunctions::timeOrdered);
    }
    if (function.named("uuid_extract_version")) {
      function.describe("The version of a UUID.").example("uuid_extract_version(uuid())", "4");
      function
          .takes(UUID)
          .returns(INTEGER)
          .neverFails()
          .onRows(
              (arguments, row, result) -> appendLong(result, uuidAt(arguments[0], row).version()));
    }
    if (function.named("uuid_extract_timestamp")) {
      function
          .describe("The moment in a UUID of version 7, or NULL for another version.")
          .example(
              "epoch_ms(uuid_extract_timestamp('018f4cb2-1e00-7000-8000-000000000000'))",
              "1714978692608");
      function
          .takes(UUID)
          .returns(TIMESTAMP_TZ)
          .neverFails()
          .acceptsNulls()
          .onBatches(
              (arguments, count, result) -> {
                for (int row = 0; row < count; row++) {
                  if (!arguments[0].isNull(row) && uuidAt(arguments[0], row).version() == 7) {
                    appendLong(
                        result, (uuidAt(arguments[0], row).getMostSignificantBits() >>> 16) * 1000);
                  } else {
                    result.appendNull();
                  }
                }
              });
    }
  }

  private static void generates(Declarer function, Supplier<java.util.UUID> source) {
    function.volatility(Declaration.Volatility.VOLATILE);
    function
        .takes()
        .returns(UUID)
        .neverFails()
        .onRows((arguments, row, result) -> Values.append(DataType.UUID, source.get(), result));
  }

  private static java.util.UUID timeOrdered() {
    java.util.UUID random = java.util.UUID.randomUUID();
    long high =
        (System.currentTimeMillis() << 16) | 0x7000 | (random.getMostSignificantBits() & 0xFFF);
    return new java.util.UUID(high, random.getLeastSignificantBits());
  }

  private static java.util.UUID uuidAt(Vector vector, int row) {
    return (java.util.UUID) requireNonNull(Values.get(DataType.UUID, vector, row));
  }

  static void toUuid(Vector[] arguments, int row, Vector result) {
    ByteBuffer bytes = ByteBuffer.wrap(bytesAt(arguments[0], row));
    if (bytes.remaining() != UUID_BYTES) {
      throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
          "A UUID has 16 bytes, not " + bytes.remaining() + "; cast its text from VARCHAR");
    }
    Values.append(DataType.UUID, new java.util.UUID(bytes.getLong(), bytes.getLong()), result);
  }

  static void fromUuid(Vector[] arguments, int row, Vector result) {
    java.util.UUID uuid = uuidAt(arguments[0], row);
    ByteBuffer bytes = ByteBuffer.allocate(UUID_BYTES);
    append(
        result,
        bytes
            .putLong(uuid.getMostSignificantBits())
            .putLong(uuid.getLeastSignificantBits())
            .array());
  }

  private static boolean isHex(Vector formats, int row) {
    String format = Arguments.text(formats).getString(row);
    if (!format.equalsIgnoreCase("hex") && !format.equalsIgnoreCase("base64")) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          ValueText.quote(format) + " is not an encoding; use 'hex' or 'base64'");
    }
    return format.equalsIgnoreCase("hex");
  }

  private static byte[] fromHex(byte[] text) {
    return decoded(
        text,
        "hexadecimal",
        digits -> HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits));
  }

  private static byte[] fromBase64(byte[] text) {
    return decoded(
        text,
        "Base64",
        digits -> Base64.getDecoder().decode(digits.replace("\n", "").replace("\r", "")));
  }

  private static byte[] decoded(byte[] bytes, String format, Function<String, byte[]> decoder) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    try {
      return decoder.apply(text);
    } catch (IllegalArgumentException e) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          ValueText.quote(text) + " is not " + format + "; check it for stray characters", e);
    }
  }

  private static Kernel.OnRows mapping(UnaryOperator<byte[]> function) {
    return (arguments, row, result) -> append(result, function.apply(bytesAt(arguments[0], row)));
  }

  private static byte[] bytesAt(Vector vector, int row) {
    BytesVector bytes = (BytesVector) vector;
    return Arrays.copyOfRange(bytes.data(), bytes.start(row), bytes.end(row));
  }

  private static void append(Vector result, byte[] bytes) {
    ((BytesVector) result).append(bytes, 0, bytes.length);
  }
}
