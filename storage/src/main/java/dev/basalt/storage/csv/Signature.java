package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.type.TypeKind;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.SequentialInput;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells from a file's first bytes how it is packaged, and refuses what is not text. */
final class Signature {
  private static final int HEAD_BYTES = 256;
  private static final String WORKBOOK = "is a workbook or an archive; save the data as CSV";
  private static final String COMPRESSED =
      "is compressed in a way that cannot be read as it stands; decompress it first";

  private static final Map<String, String> REFUSALS =
      Map.of(
          "1f8b", COMPRESSED,
          "28b52ffd", COMPRESSED,
          "504b0304", WORKBOOK,
          "d0cf11e0", WORKBOOK,
          "377abcaf", WORKBOOK,
          "fd377a585a00", COMPRESSED,
          "5041523115", "is a Parquet file; read it as Parquet",
          "4152524f57310000ff", "is an Arrow file; read it as Arrow");

  private static final Charset WIDE_LITTLE = Charset.forName("UTF-32LE");
  private static final Charset WIDE_BIG = Charset.forName("UTF-32BE");
  private static final List<Charset> WIDE =
      List.of(WIDE_LITTLE, WIDE_BIG, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE);

  private Signature() {}

  /** What the first bytes show. Text that they leave open is taken for UTF-8, but not certainly. */
  static Packaging of(SeekableInput input, ReadOptions options, FileContext context) {
    Compression compression =
        Objects.requireNonNullElseGet(options.compression, () -> Compression.of(input));
    byte[] head = new byte[HEAD_BYTES];
    try (SequentialInput bytes = compression.open(input, context)) {
      head = Arrays.copyOf(head, bytes.read(head, 0, head.length));
    }
    String hex = HexFormat.of().formatHex(head);
    REFUSALS.forEach(
        (prefix, problem) -> {
          if (hex.startsWith(prefix)) {
            throw refusal(input, problem);
          }
        });
    Charset marked = marked(hex);
    if (marked != null) {
      return new Packaging(compression, marked, false, true);
    }
    long zeros = count(head, value -> value == 0);
    boolean manyZeros = zeros > 1 && zeros >= head.length / 4;
    int invalid = Utf8.firstInvalid(head, 0, head.length);
    // COPY takes UTF-8 for what it is, whatever it holds, and any bytes for a binary column.
    boolean raw =
        options.isCopy
            && options.columns.stream()
                .anyMatch(column -> column.type().contains(TypeKind.VARBINARY));
    boolean trusted = raw || (options.isCopy && (invalid < 0 || invalid > HEAD_BYTES - 4));
    boolean mayBeWide = manyZeros || (zeros > 1 && zeros >= head.length / 16 && !trusted);
    Charset wide = mayBeWide ? unmarkedWide(head, manyZeros) : null;
    if (options.encoding != null) {
      return new Packaging(compression, withByteOrder(options.encoding, wide), false, true);
    }
    if (wide != null) {
      return new Packaging(compression, wide, false, true);
    }
    long controls = count(head, Signature::isBinary);
    if (manyZeros || (!trusted && controls > 3 && controls > head.length / 20)) {
      throw refusal(input, "is binary, not text; check the file, or give its ENCODING");
    }
    return new Packaging(compression, UTF_8, false, raw);
  }

  private static @Nullable Charset marked(String hex) {
    if (hex.startsWith("efbbbf")) {
      return UTF_8;
    }
    if (hex.startsWith("fffe")) {
      return hex.startsWith("fffe0000") ? WIDE_LITTLE : StandardCharsets.UTF_16LE;
    }
    if (hex.startsWith("feff")) {
      return StandardCharsets.UTF_16BE;
    }
    return hex.startsWith("0000feff") ? WIDE_BIG : null;
  }

  /** Plain "UTF-16" leaves the byte order to the file, and to Windows' habit after that. */
  private static Charset withByteOrder(Charset stated, @Nullable Charset found) {
    if (!stated.name().equals("UTF-16") && !stated.name().equals("UTF-32")) {
      return stated;
    }
    return found != null ? found : Charset.forName(stated.name() + "LE");
  }

  /** The wide encoding in which the bytes are text with the most ASCII, if there is one. */
  private static @Nullable Charset unmarkedWide(byte[] head, boolean manyZeros) {
    Charset best = null;
    long bestAscii = 1;
    for (Charset charset : WIDE) {
      String text = new String(head, charset);
      // The last character may be cut.
      String whole = text.substring(0, text.length() - 1);
      long ascii = text.chars().filter(character -> character < 128).count();
      long breaks = text.chars().filter(character -> character == '\n').count();
      if (ascii > bestAscii
          && whole.chars().noneMatch(character -> character == '\uFFFD' || isBinary(character))
          && (manyZeros || 2 * breaks > count(head, value -> value == '\n'))) {
        best = charset;
        bestAscii = ascii;
      }
    }
    return best;
  }

  /** Spares white space, the escape of colour codes, and the separators of ASCII. */
  private static boolean isBinary(int character) {
    return character >= 0
        && character != 1
        && (character < '\t' || (character > '\r' && character < 0x1A));
  }

  private static long count(byte[] bytes, IntPredicate test) {
    return IntStream.range(0, bytes.length).map(i -> bytes[i]).filter(test).count();
  }

  private static BasaltException refusal(SeekableInput input, String problem) {
    return ErrorCode.BAD_FILE_FORMAT.exception(
        "%s is not CSV: it %s".formatted(Excerpt.file(input), problem));
  }
}
