package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.basalt.core.text.Utf8;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What comes before a file's records whatever its dialect: a byte-order mark, the lines that the
 * option skip names, and Excel's {@code sep=} line.
 *
 * @param rest the text after them
 * @param separator what a {@code sep=} line names
 */
record Preamble(CsvSplit rest, @Nullable String separator) {
  private static final int BLOCK_BYTES = 4096;
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile(
          "(\"?)sep=(\\\\t|[^\\r\\n\"\\p{Alnum}&&\\p{ASCII}])\\1(?:\\2*|,*)(?:\\r\\n|\\r|\\n|$)",
          Pattern.CASE_INSENSITIVE);

  /** The byte-order mark and the skipped lines alone. */
  static Preamble stated(Text text, ReadOptions options) {
    byte[] block = new byte[BLOCK_BYTES + 1];
    boolean marked = text.read(0, block, 0, 3) == 3 && Utf8.string(block, 0, 3).equals("\uFEFF");
    long position = marked ? 3 : 0;
    long skip = Objects.requireNonNullElse(options.skip, 0L);
    long skipped = 0;
    while (skipped < skip) {
      int count = text.read(position, block, 0, block.length);
      if (count == 0) {
        break;
      }
      int at = 0;
      for (; at < Math.min(count, BLOCK_BYTES) && skipped < skip; at++) {
        boolean beforeFeed = at + 1 < count && block[at + 1] == '\n';
        skipped += block[at] == '\n' || (block[at] == '\r' && !beforeFeed) ? 1 : 0;
      }
      position += at;
    }
    return new Preamble(new CsvSplit(text, position, Text.END, skipped + 1), null);
  }

  static Preamble detected(Text text, ReadOptions options) {
    Preamble stated = stated(text, options);
    CsvSplit rest = stated.rest();
    Matcher line = SEPARATOR_LINE.matcher(new String(stated.head(BLOCK_BYTES), ISO_8859_1));
    return options.autoDetect && line.lookingAt()
        ? new Preamble(
            new CsvSplit(text, rest.start() + line.end(), Text.END, rest.firstLine() + 1),
            line.group(2).replace("\\t", "\t"))
        : stated;
  }

  /** The first bytes of the rest. */
  byte[] head(int most) {
    byte[] head = new byte[most];
    return Arrays.copyOf(head, rest.text().read(rest.start(), head, 0, most));
  }
}
