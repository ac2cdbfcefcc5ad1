package dev.basalt.storage.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.Fixture;
import dev.basalt.storage.file.SeekableInput;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the splitter and reader, at tiny sizes, with the grammar read one character at a time.
 */
class CsvGrammarTest extends Fixture {
  private record Text(byte[] bytes) implements SeekableInput {
    @Override
    public String name() {
      return "text";
    }

    @Override
    public long length() {
      return bytes.length;
    }

    @Override
    public void read(long position, byte[] into, int offset, int count) {
      System.arraycopy(bytes, (int) position, into, offset, count);
    }
  }

  /** The rows, or else the line of the first fault. */
  private record Outcome(List<List<Object>> rows, long faultyLine) {}

  @ParameterizedTest
  @ValueSource(chars = {'"', '\\'})
  void agreesOnSoundAndDamagedFiles(char escape) {
    Random random = new Random(escape);
    CsvFormat format = CsvFormat.of(Map.of("ESCAPE", String.valueOf(escape)));
    int faulty = 0;
    int rounds = 1500;
    for (int round = 0; round < rounds; round++) {
      int fields = 1 + random.nextInt(3);
      String text = file(fields, escape, random);
      Outcome expected = new Grammar(text, escape).read(fields);
      assertThat(read(text, format, fields, random)).as(text).isEqualTo(expected);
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
        text.append(quoted ? "\"" : "");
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

  private Outcome read(String text, CsvFormat format, int fields, Random random) {
    List<DataType> types = Collections.nCopies(fields, DataType.VARCHAR);
    Vector[] vectors = Vector.of(types);
    try (MemoryAccount memory = budget.openAccount()) {
      SeekableInput input = new Text(text.getBytes(StandardCharsets.UTF_8));
      CsvFile file =
          CsvFile.open(input, format, Collections.nCopies(fields, NOTE), false, memory.reserve(""));
      int maxRecords = 1 + random.nextInt(3);
      CsvSplitter splitter =
          new CsvSplitter(file, maxRecords, 1 + random.nextInt(200), 1 + random.nextInt(150));
      CsvReader reader = new CsvReader(file, memory.reserve(""), 1 + random.nextInt(150));
      for (CsvSplit split = splitter.next(); split != null; split = splitter.next()) {
        int before = vectors[0].size();
        reader.open(split);
        while (reader.read(vectors)) {
          assertThat(vectors[0].size() - before).isBetween(1, maxRecords);
        }
      }
      return new Outcome(rows(types, vectors), 0);
    } catch (BasaltException e) {
      return new Outcome(
          List.of(),
          Long.parseLong(e.getMessage().replaceAll("(?s)^In text, line (\\d+).*", "$1")));
    }
  }

  private static final class Grammar {
    private final String text;
    private final char escape;
    private int at;

    Grammar(String text, char escape) {
      this.text = text;
      this.escape = escape;
    }

    Outcome read(int fields) {
      List<List<Object>> rows = new ArrayList<>();
      List<List<Object>> withBlankLines = new ArrayList<>();
      boolean trailing = false;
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
        boolean extra = row.size() == fields + 1 && row.get(fields) == null;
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
      if (peek() != '"') {
        for (; !atFieldEnd(); at++) {
          if (peek() == '"' && value.toString().isBlank()) {
            return false;
          }
          value.append(peek());
        }
        return row.add(value.isEmpty() ? null : value.toString());
      }
      for (at++; at < text.length(); at++) {
        if (text.startsWith(escape + "\"", at) || text.startsWith(escape + "" + escape, at)) {
          at++;
        } else if (peek() == '"') {
          at++;
          return atFieldEnd() && row.add(value.toString());
        }
        value.append(peek());
      }
      return false;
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
