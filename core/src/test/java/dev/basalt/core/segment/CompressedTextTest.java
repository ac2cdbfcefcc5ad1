package dev.basalt.core.segment;

import static dev.basalt.core.type.DataType.VARBINARY;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.segment.CodeSearch.Place;
import dev.basalt.core.vector.BytesVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rows are strings of Latin-1 characters, which stand for any bytes. */
class CompressedTextTest {
  private static final int ROUNDS = Integer.getInteger("segment.rounds", 1);
  private static final double[] DENSITIES = {1, 0.9, 0.3, 0.01};

  private final Random random = new Random(2);
  private final SegmentEncoder encoder = new SegmentEncoder();
  private final Scratch scratch = new Scratch();

  private String noise(int length, String alphabet) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.append(
          alphabet.isEmpty()
              ? (char) random.nextInt(256)
              : alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  private static List<String> column(int rows, IntFunction<String> row) {
    return IntStream.range(0, rows).mapToObj(row).toList();
  }

  /** Sentences from a small vocabulary, with a stray byte now and then. */
  private List<String> sentences(int rows, int words, String alphabet) {
    List<String> vocabulary = column(60, word -> noise(2 + random.nextInt(9), alphabet));
    return column(
        rows,
        row -> {
          StringBuilder text = new StringBuilder();
          for (int i = words / 2 + random.nextInt(words); i > 0; i--) {
            text.append(
                random.nextInt(30) == 0 ? noise(1, "") : vocabulary.get(random.nextInt(60)));
          }
          return text.toString();
        });
  }

  private StoredSegment encode(List<String> rows) {
    BytesVector vector = new BytesVector();
    for (String row : rows) {
      byte[] bytes = (row == null ? "under a NULL" : row).getBytes(ISO_8859_1);
      vector.append(bytes, 0, bytes.length);
      if (row == null) {
        vector.setNull(vector.size() - 1);
      }
    }
    return Segments.open(VARBINARY, encoder.encode(VARBINARY, vector), null);
  }

  private static List<String> strings(BytesVector vector) {
    return column(
        vector.size(),
        row ->
            vector.isNull(row)
                ? null
                : new String(
                    vector.data(),
                    vector.start(row),
                    vector.end(row) - vector.start(row),
                    ISO_8859_1));
  }

  private int[] pick(int count, double density) {
    return IntStream.range(0, count).filter(row -> random.nextDouble() < density).toArray();
  }

  private void assertCompressesLosslessly(List<String> rows) {
    StoredSegment segment = encode(rows);
    assertThat(segment).isInstanceOf(CompressedTextSegment.class);
    BytesVector into = new BytesVector();
    segment.read(0, rows.size(), into, scratch);
    assertThat(strings(into)).isEqualTo(rows);
    for (double density : DENSITIES) {
      int from = random.nextInt(rows.size());
      int count = random.nextInt(rows.size() - from + 1);
      into = new BytesVector();
      segment.read(from, count, into, scratch);
      assertThat(strings(into)).isEqualTo(rows.subList(from, from + count));
      int[] chosen = pick(count, density);
      segment.gather(from, chosen, chosen.length, into, scratch);
      assertThat(strings(into)).isEqualTo(column(chosen.length, i -> rows.get(from + chosen[i])));
      for (int length : new int[] {1, 2, 3, 8, 9, 20, CodeSearch.MAX_NEEDLE}) {
        for (Place place : Place.values()) {
          assertSearches((CompressedTextSegment) segment, rows, length, place, density);
        }
      }
    }
  }

  private void assertSearches(
      CompressedTextSegment segment, List<String> rows, int length, Place place, double density) {
    String source = rows.get(random.nextInt(rows.size()));
    if (source == null || source.length() < length) {
      return;
    }
    int start =
        switch (place) {
          case START -> 0;
          case END -> source.length() - length;
          case ANYWHERE -> random.nextInt(source.length() - length + 1);
        };
    String needle = source.substring(start, start + length);
    int from = random.nextInt(rows.size() / 4 + 1);
    int[] chosen = pick(rows.size() - from, density);
    int[] kept = density == 1 ? new int[chosen.length] : chosen.clone();
    CodeSearch search = CodeSearch.of(needle.getBytes(ISO_8859_1), place);
    int count = segment.keepHolding(search, from, kept, chosen.length, density == 1, scratch);
    assertThat(Arrays.copyOf(kept, count))
        .isEqualTo(
            Arrays.stream(chosen).filter(i -> holds(rows.get(from + i), needle, place)).toArray());
  }

  private static boolean holds(String row, String needle, Place place) {
    return row != null
        && switch (place) {
          case START -> row.startsWith(needle);
          case END -> row.endsWith(needle);
          case ANYWHERE -> row.contains(needle);
        };
  }

  @Test
  void keepsAndSearchesWordsOfAnyBytes() {
    for (int round = 0; round < ROUNDS; round++) {
      for (String alphabet : List.of("abcdefghij ", "", "\0\377", "\0\0\0a", "\377\376a")) {
        List<String> rows = new ArrayList<>(sentences(1500, 14, alphabet));
        for (int i = 0; i < 100; i++) {
          rows.set(random.nextInt(rows.size()), i % 2 == 0 ? null : noise(i % 3, alphabet));
        }
        rows.set(0, round % 2 == 0 ? null : "");
        rows.set(rows.size() - 1, round % 2 == 0 ? "" : null);
        assertCompressesLosslessly(rows);
      }
    }
  }

  @Test
  void keepsFewLongRowsAmongManyNulls() {
    assertCompressesLosslessly(sentences(1, 40_000, "abc "));
    List<String> rows = sentences(3, 70_000, "");
    assertCompressesLosslessly(column(3000, row -> row % 1000 == 7 ? rows.get(row / 1000) : null));
  }

  @Test
  void keepsRunsOfOneByteOfEveryLength() {
    for (String unit : List.of("\0", "\377", "a")) {
      assertCompressesLosslessly(column(500, unit::repeat));
    }
  }

  @Test
  void keepsBytesThatTheSampleMissed() {
    List<String> rows = new ArrayList<>(sentences(6000, 14, "abc "));
    rows.set(4321, noise(600, ""));
    assertCompressesLosslessly(rows);
  }

  @Test
  void halvesProse() {
    List<String> rows = sentences(4000, 10, "etaoin shrdlu");
    int plain = rows.stream().mapToInt(String::length).sum();
    assertThat(encode(rows).buffer().remaining()).isLessThan(plain / 2);
  }

  @Test
  void leavesPlainWhatWouldGainLittle() {
    assertThat(encode(column(2000, row -> noise(50, "")))).isInstanceOf(TextSegment.class);
    assertThat(encode(column(9000, row -> "key-" + (10_000 + row))))
        .isInstanceOf(TextSegment.class);
    assertThat(encode(sentences(100, 10, "abc "))).isInstanceOf(TextSegment.class);
  }

  @Test
  void needsLittleMemoryForAFewRows() {
    assertThat(encode(List.of("one short row")).buffer().remaining()).isEqualTo(72);
    assertThat(encoder.bytes()).isLessThan(1024);
  }

  @Test
  void writesTheSameBytesWhateverItWroteBefore() {
    List<String> rows = sentences(1500, 14, "abcdef ");
    StoredSegment first = encode(rows);
    encode(sentences(2500, 14, ""));
    assertThat(encode(rows).buffer()).isEqualTo(first.buffer());
  }
}
