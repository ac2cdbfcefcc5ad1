package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.SeekableInput;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells from a file's first bytes whether it can be UTF-8 text. */
final class Signature {
  private static final int SAMPLE_BYTES = 256;
  private static final String UTF_8_MARK = "efbbbf";
  private static final String WIDE_TEXT = "is in UTF-16 or UTF-32; save it as UTF-8";
  private static final String COMPRESSED = "is compressed; decompress it first";
  private static final String WORKBOOK = "is a workbook or an archive; save the data as CSV";

  private static final Map<String, String> REFUSALS =
      Map.of(
          "fffe", WIDE_TEXT,
          "feff", WIDE_TEXT,
          "0000feff", WIDE_TEXT,
          "1f8b", COMPRESSED,
          "28b52ffd", COMPRESSED,
          "504b0304", WORKBOOK,
          "d0cf11e0", WORKBOOK,
          "5041523115", "is a Parquet file; save the data as CSV");

  private Signature() {}

  /** The position after any byte-order mark. Fails if the file is something else. */
  static int textStart(SeekableInput input) {
    byte[] sample = new byte[(int) Math.min(SAMPLE_BYTES, input.length())];
    input.read(0, sample, 0, sample.length);
    String hex = HexFormat.of().formatHex(sample);
    REFUSALS.forEach(
        (prefix, problem) -> {
          if (hex.startsWith(prefix)) {
            throw refusal(input, problem);
          }
        });
    // Without a mark, such text is mostly valid UTF-8 in which zeros alternate with letters.
    long zeros = IntStream.range(0, sample.length).filter(i -> sample[i] == 0).count();
    if (zeros > 1 && zeros >= sample.length / 4) {
      throw refusal(input, "is binary, or " + WIDE_TEXT);
    }
    return hex.startsWith(UTF_8_MARK) ? UTF_8_MARK.length() / 2 : 0;
  }

  private static BasaltException refusal(SeekableInput input, String problem) {
    ErrorCode code =
        problem.endsWith(WIDE_TEXT) ? ErrorCode.INVALID_ENCODING : ErrorCode.BAD_FILE_FORMAT;
    return code.exception("COPY reads text in UTF-8, but " + input.name() + " " + problem);
  }
}
