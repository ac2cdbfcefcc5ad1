package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.Splits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the splitter and reader, at tiny sizes, with the grammar read one character at a time.
 */
class CsvGrammarTest extends CsvFixture {
  /** The rows, or else the line of the first fault. */
  private record Outcome(List<List<Object>> rows, long faultyLine) {}

  @ParameterizedTest
  @ValueSource(chars = {'"', '\\'})
  void agreesOnSoundAndDamagedFiles(char escape) {
    Random random = new Random(escape);
    int faulty = 0;
    int rounds = 700;
    for (int round = 0; round < rounds; round++) {
      int fields = 1 + random.nextInt(3);
      String text = file(fields, escape, random);
      Grammar grammar = new Grammar(text, escape);
      Outcome expected = grammar.read(fields);
      assertThat(read(text, escape, fields, grammar.trailing, random)).as(text).isEqualTo(expected);
      assertThat(rows(text, escape, fields, grammar.trailing, true, 1, random))
          .as("skipping faults, however it is split: " + text)
          .isEqualTo(rows(text, escape, fields, grammar.trailing, true, 100, random));
      faulty += expected.faultyLine() > 0 ? 1 : 0;
    }
    assertThat(faulty).isBetween(rounds / 10, rounds / 2);
  }

  private static String file(int fields, char escape, Random random) {
    String alphabet = "ab¢Ċ\t ,\"\\\n\r";
    StringBuilder text = new StringBuilder();
    boolean trailing = random.nextInt(5) == 0;
    for (int record = random.nextInt(12); record > 0; record--) {
      for (int field = 0; field < fields; field++) {
        boolean quoted = random.nextBoolean();
        text.append(quoted ? " ".repeat(random.nextInt(5) / 3) + "\"" : "");
        for (int i = random.nextInt(random.nextInt(10) == 0 ? 90 : 4); i > 0; i--) {
          char next = alphabet.charAt(random.nextInt(quoted ? alphabet.length() : 6));
          text.append(next == '"' || next == escape ? String.valueOf(escape) : "").append(next);
        }
        text.append(quoted ? "\"" : "").append(field < fields - 1 || trailing ? "," : "");
      }
      text.append(List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4)));
    }
    if (text.length() > 0 && random.nextBoolean()) {
      text.insert(random.nextInt(text.length()), alphabet.charAt(6 + random.nextInt(5)));
    }
    return text.substring(0, Math.max(0, text.length() - random.nextInt(2)));
  }

  private Outcome read(String text, char escape, int fields, boolean trailing, Random random) {
    try {
      return new Outcome(
          rows(text, escape, fields, trailing, false, 1 + random.nextInt(3), random), 0);
    } catch (BasaltException e) {
      return new Outcome(
          List.of(),
          Long.parseLong(e.getMessage().replaceAll("(?s)^In in.csv, line (\\d+).*", "$1")));
    }
  }

  private List<List<Object>> rows(
      String text,
      char escape,
      int fields,
      boolean trailing,
      boolean skip,
      int maxRecords,
      Random random) {
    List<DataType> types = Collections.nCopies(fields, DataType.VARCHAR);
    Vector[] vectors = Vector.of(types);
    ReadOptions options = new ReadOptions(options("escape", escape, "ignore_errors", skip), null);
    int width = trailing ? fields + 1 : fields;
    Structure structure =
        new Structure(
            options.dialect(),
            0,
            1,
            Collections.nCopies(fields, "note"),
            width,
            width,
            false,
            false);
    CsvFile file =
        new CsvFile(
            new Packaging(
                random.nextBoolean() ? Compression.GZIP : Compression.NONE, UTF_8, false, true),
            structure,
            options);
    SeekableInput input =
        new Bytes(file.packaging().isPlain() ? text.getBytes(UTF_8) : gzip(text.getBytes(UTF_8)));
    Cells.Rules rules = new Cells.Rules(List.of(""), false, false, false);
    ColumnDefinition note = new ColumnDefinition("note", DataType.VARCHAR, true);
    List<CsvColumn> columns =
        IntStream.range(0, fields)
            .mapToObj(
                field -> new CsvColumn(note, field, null, rules, rules, true, ColumnClaims.NONE))
            .toList();
    List<FileLayout.Selected> all =
        IntStream.range(0, fields)
            .mapToObj(field -> new FileLayout.Selected(field, DataType.VARCHAR))
            .toList();
    try (MemoryAccount memory = budget.openAccount()) {
      FileContext context = new FileContext(memory, workers, cancellation, warning -> {});
      CsvReader reader = new CsvReader(file, columns, all, input, context, 1 + random.nextInt(150));
      ChunkSize size =
          new ChunkSize(maxRecords, maxRecords > 3 ? Long.MAX_VALUE : 1 + random.nextInt(200));
      try (Splits splits = file.splits(input, size, context, 1 + random.nextInt(150))) {
        for (Split split = splits.next(); split != null; split = splits.next()) {
          int before = vectors[0].size();
          reader.open(split);
          while (reader.appendNext(100, vectors) > 0) {
            assertThat(vectors[0].size() - before).isBetween(1, maxRecords);
          }
        }
      }
      return rows(types, vectors);
    }
  }

  private static final class Grammar {
    private final String text;
    private final char escape;
    private int at;
    private boolean trailing;

    Grammar(String text, char escape) {
      this.text = text;
      this.escape = escape;
    }

    Outcome read(int fields) {
      List<List<Object>> rows = new ArrayList<>();
      List<List<Object>> withBlankLines = new ArrayList<>();
      boolean decided = false;
      for (; at < text.length(); at += text.startsWith("\r\n", at) ? 2 : 1) {
        int recordStart = at;
        List<Object> row = new ArrayList<>();
        for (boolean more = true; more; at += more ? 1 : 0) {
          int fieldStart = at;
          if (!readField(row)) {
            return fault(fieldStart);
          }
          more = peek() == ',';
        }
        if (at == recordStart || (fields > 1 && text.substring(recordStart, at).isBlank())) {
          withBlankLines.add(row);
          continue;
        }
        boolean extra =
            row.size() == fields + 1
                && text.substring(text.lastIndexOf(',', at - 1) + 1, at).isBlank();
        trailing = decided ? trailing : extra;
        decided = true;
        if (trailing ? !extra : row.size() != fields) {
          return fault(recordStart);
        }
        rows.add(row.subList(0, fields));
        withBlankLines.add(row);
      }
      return new Outcome(fields == 1 && !trailing ? withBlankLines : rows, 0);
    }

    private boolean readField(List<Object> row) {
      StringBuilder value = new StringBuilder();
      int start = at;
      skipSpaces();
      if (peek() != '"') {
        for (at = start; !atFieldEnd(); at++) {
          value.append(peek());
        }
        return row.add(value.isEmpty() ? null : value.toString());
      }
      for (at++; at < text.length(); at++) {
        if (text.startsWith(escape + "\"", at) || text.startsWith(escape + "" + escape, at)) {
          at++;
        } else if (peek() == '"') {
          at++;
          skipSpaces();
          boolean nullRow =
              row.isEmpty() && text.substring(start).matches("(?s)\"\"[ \t],*([\r\n].*)?");
          return atFieldEnd() && row.add(nullRow ? null : value.toString());
        }
        value.append(peek());
      }
      return false;
    }

    private void skipSpaces() {
      while (peek() == ' ' || peek() == '\t') {
        at++;
      }
    }

    private char peek() {
      return at < text.length() ? text.charAt(at) : '\n';
    }

    private boolean atFieldEnd() {
      return ",\r\n".indexOf(peek()) >= 0;
    }

    private Outcome fault(int position) {
      return new Outcome(List.of(), (text.substring(0, position) + ".").lines().count());
    }
  }
}
