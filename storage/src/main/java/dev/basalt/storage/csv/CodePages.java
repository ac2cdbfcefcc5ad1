package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.SequentialInput;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the code page of a file that turns out not to be UTF-8. */
final class CodePages {
  private static final int BLOCK_BYTES = 256 << 10;
  private static final int MOST_EVIDENCE = 64 << 10;

  /** Those whose text is mostly ASCII letters, which the detector cannot tell apart. */
  private static final List<String> LATIN =
      List.of("windows-1252", "windows-1250", "x-MacRoman", "IBM850");

  /** A symbol inside a word, a capital after a small letter, or an unassigned byte. */
  private static final Pattern ODDITY =
      Pattern.compile(
          "(?<=\\p{L})[^\\p{L}\\p{ASCII}\u00A0\u00B4\u00B7\u00AE\u2013\u2014\u2019\u2026](?=\\p{L})|(?<=\\p{Ll})[\\p{Lu}&&\\P{ASCII}]|(?<=\\p{L})[\\p{Lu}&&\\P{ASCII}](?=\\p{Ll})|\uFFFD");

  // The words that are not UTF-8, with a space after each.
  private final ByteArrayOutputStream evidence = new ByteArrayOutputStream();
  private long validWords;
  private long invalidWords;
  private long highBytes;
  private long letters;
  private boolean endsInACharacter;

  private CodePages() {}

  /** Reads the whole file if need be, and warns if it has to guess. */
  static Packaging settle(SeekableInput input, Packaging assumed, FileContext context) {
    if (assumed.certain()) {
      return assumed;
    }
    Compression compression = assumed.compression();
    CodePages words = new CodePages();
    if (!assumed.isPlain() || !isUtf8(input, 0, context)) {
      try (SequentialInput bytes = compression.open(input, context)) {
        words.gather(bytes, context);
      }
    }
    // UTF-8 that is cut in a character is left for the reader to refuse.
    if (words.invalidWords == 0
        || (words.invalidWords == 1 && words.endsInACharacter && words.validWords > 0)) {
      return new Packaging(compression, UTF_8, false, true);
    }
    boolean latin = words.highBytes < 4 || words.highBytes < 0.8 * words.letters;
    boolean strays = words.validWords > (latin ? 0 : words.invalidWords);
    Charset charset = latin || strays ? words.latinCharset() : words.detectedCharset();
    String first = words.evidence.toString(charset).split(" ", 2)[0];
    context
        .warnings()
        .accept(
            "%s is not %sUTF-8, and %s read as %s, which is a guess that gives %s; if that is wrong, give the option encoding"
                .formatted(
                    Excerpt.file(input),
                    strays ? "all " : "",
                    strays ? "its other bytes are" : "is",
                    charset,
                    ValueText.quote(first)));
    return new Packaging(compression, charset, strays, true);
  }

  /** Whether the input's own bytes are, from a position on. */
  static boolean isUtf8(SeekableInput input, long from, FileContext context) {
    AtomicLong next = new AtomicLong(from);
    AtomicBoolean valid = new AtomicBoolean(true);
    int bufferBytes = (int) Math.min(input.length(), BLOCK_BYTES + 4);
    int workers =
        (int) Math.min(context.workers().parallelism(), 1 + input.length() / (16 * BLOCK_BYTES));
    MemoryAccount.Reservation memory = context.memory().reserve("checking a file's encoding");
    memory.add((long) workers * bufferBytes);
    Supplier<Task> checker =
        () -> {
          byte[] block = new byte[bufferBytes];
          return () -> {
            long position = next.getAndAdd(BLOCK_BYTES);
            if (position >= input.length() || !valid.get()) {
              return Task.Progress.DONE;
            }
            int count = (int) Math.min(block.length, input.length() - position);
            input.read(position, block, 0, count);
            int start = position == from ? 0 : nextCharacter(block, 0, count);
            int end = nextCharacter(block, Math.min(BLOCK_BYTES, count), count);
            if (firstInvalid(block, start, end) >= 0) {
              valid.set(false);
            }
            return Task.Progress.MORE;
          };
        };
    context.workers().run(Stream.generate(checker).limit(workers).toList(), context.cancellation());
    memory.release();
    return valid.get();
  }

  private static int nextCharacter(byte[] data, int from, int limit) {
    int at = from;
    while (at < Math.min(limit, from + 3) && (data[at] & 0xC0) == 0x80) {
      at++;
    }
    return at;
  }

  /** As {@link Utf8#firstInvalid}, but quick on ASCII. */
  static int firstInvalid(byte[] data, int start, int end) {
    return Utf8.isAscii(data, start, end) ? -1 : Utf8.firstInvalid(data, start, end);
  }

  private void gather(SequentialInput bytes, FileContext context) {
    MemoryAccount.Reservation memory = context.memory().reserve("guessing a file's encoding");
    memory.add(BLOCK_BYTES);
    byte[] block = new byte[BLOCK_BYTES];
    int kept = 0;
    boolean ended = false;
    while (!ended && evidence.size() < MOST_EVIDENCE) {
      int limit = kept + bytes.read(block, kept, block.length - kept);
      ended = limit < block.length;
      int end = ended ? limit : wordStart(block, limit);
      if (!Utf8.isAscii(block, 0, end)) {
        addWords(block, end);
      }
      kept = limit - end;
      System.arraycopy(block, end, block, 0, kept);
    }
    memory.release();
  }

  /** Where the last word starts, or the last character of a word that fills the block. */
  private static int wordStart(byte[] block, int limit) {
    int at = limit;
    while (at > 0 && !endsWord(block[at - 1])) {
      at--;
    }
    return at > 0 ? at : nextCharacter(block, limit - 4, limit);
  }

  /** No code page has these in a character of several bytes, but for GB18030's digits. */
  private static boolean endsWord(byte value) {
    return value >= 0 && (value < '0' || value == ';');
  }

  private void addWords(byte[] block, int limit) {
    int start = 0;
    for (int end = 0; end <= limit; end++) {
      if (end == limit || endsWord(block[end])) {
        if (!Utf8.isAscii(block, start, end)) {
          addWord(block, start, end, end == limit);
        }
        start = end + 1;
      }
    }
  }

  private void addWord(byte[] block, int start, int end, boolean last) {
    int invalid = Utf8.firstInvalid(block, start, end);
    if (invalid < 0) {
      validWords++;
      return;
    }
    invalidWords++;
    endsInACharacter =
        last && (block[invalid] & 0xC0) == 0xC0 && Utf8.width(block[invalid]) > end - invalid;
    evidence.write(block, start, end - start);
    evidence.write(' ');
    for (int at = start; at < end; at++) {
      highBytes += block[at] < 0 ? 1 : 0;
      // Digits count too: the no-break spaces in numbers are no foreign script.
      letters += block[at] >= 0 ? 1 : 0;
    }
  }

  private Charset latinCharset() {
    return leastOdd(LATIN);
  }

  /** The first of the code pages in which the words look most like words. */
  private Charset leastOdd(List<String> names) {
    return names.stream()
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .min(
            Comparator.comparingLong(
                charset -> ODDITY.matcher(evidence.toString(charset)).results().count()))
        .orElse(ISO_8859_1);
  }

  private Charset detectedCharset() {
    UniversalDetector detector = new UniversalDetector();
    // It says nothing of a few words, but does of the same words many times.
    for (int fed = 0; fed < 4096; fed += evidence.size()) {
      detector.handleData(evidence.toByteArray());
    }
    detector.dataEnd();
    String name =
        switch (Objects.requireNonNullElse(detector.getDetectedCharset(), "WINDOWS-1252")) {
          case "SHIFT_JIS" -> "windows-31j";
          case "EUC-KR" -> "x-windows-949";
          // The two differ in few letters, and the detector favours the rarer.
          case "MACCYRILLIC" -> leastOdd(List.of("windows-1251", "x-MacCyrillic")).name();
          case "WINDOWS-1252", "UTF-8" -> latinCharset().name();
          default -> detector.getDetectedCharset();
        };
    return Charset.isSupported(name) ? Charset.forName(name) : latinCharset();
  }
}
