package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest extends CsvFixture {
  private static final List<ColumnDefinition> TABLE =
      nullable(struct("id", DataType.BIGINT, "name", DataType.VARCHAR));

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithOrWithoutAMark(String charset) {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] content =
          (mark + "id,name\r\n" + "1,Żółw 😀\r\n".repeat(4_000)).getBytes(Charset.forName(charset));
      for (Table table : List.of(read(content), read(gzip(content)), copy(TABLE, content))) {
        assertThat(table.schema()).isEqualTo("id BIGINT, name VARCHAR");
        assertThat(table.rows()).hasSize(4_000).containsOnly(row(1L, "Żółw 😀"));
        assertThat(table.warnings()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Müller",
    "windows-1252, L’été à Århus – 5 €",
    "windows-1252, ÆRØ 25 °C",
    "windows-1250, Wrocław Dąbrowa",
    "x-MacRoman, Café Müller",
    "windows-1251, Привет из Москвы и Новосибирска",
    "windows-1251, Съешь же ещё этих мягких французских булок да выпей чаю",
    "KOI8-R, Привет из Москвы и Новосибирска",
    "Shift_JIS, 東京都の表示データはポートにあります",
    "GBK, 北京市海淀区中关村的数据",
    "EUC-KR, 서울특별시 강남구 데이터"
  })
  void guessesACodePageAndSaysSo(String charset, String name) {
    byte[] content = ("id,name\n1," + name + "\n").getBytes(Charset.forName(charset));
    Table guessed = read(content);
    assertThat(guessed.text()).isEqualTo("1|" + name);
    assertWarns(guessed, "in.csv is not UTF-8", "guess", "encoding");
    Table stated = read(content, "encoding", charset);
    assertThat(stated.text()).isEqualTo("1|" + name);
    assertThat(stated.warnings()).isEmpty();
  }

  @Test
  void findsAByteThatComesLate() {
    byte[] content = ("1,a\n".repeat(80_000) + "2,Müller\n").getBytes(ISO_8859_1);
    for (Table table :
        List.of(
            read(content),
            read(gzip(content)),
            copy(TABLE, content),
            read(content, "ignore_errors", true))) {
      assertThat(table.rows()).hasSize(80_001).endsWith(row(2L, "Müller"));
      assertWarns(table, "windows-1252");
    }
    assertFails("22021", () -> read(content, "encoding", "utf-8"))
        .hasMessageContainingAll("line 80001", "M\\xFCller");
  }

  @Test
  void keepsUtf8AroundAStrayByte() {
    Table table = read("id,name\n1,M\u00C3\u00BCller\n2,Caf\u00E9\n".getBytes(ISO_8859_1));
    assertThat(table.text()).isEqualTo("1|Müller; 2|Café");
    assertWarns(table, "not all UTF-8");
  }

  @Test
  void refusesAFileThatIsCutShort() {
    String text = "id,name\n1,é\n2,é";
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16)) {
      byte[] whole = text.getBytes(charset);
      assertFails("22021", () -> read(Arrays.copyOf(whole, whole.length - 1)))
          .hasMessageContaining("in.csv, line 3");
    }
    byte[] packed = gzip("1,a\n".repeat(100_000).getBytes(UTF_8));
    byte[] cut = Arrays.copyOf(packed, packed.length - 12);
    assertFails("22P04", () -> read(cut)).hasMessageContaining("in.csv");
    assertFails("22P04", () -> read(cut, "ignore_errors", true));
    assertFails("22P04", () -> copy(TABLE, cut));
    assertFails("22023", () -> read(text, "encoding", "klingon"));
  }

  @Test
  void holdsLittleOfACompressedFileAtOnce() {
    budget.setLimit(10 << 20);
    byte[] content = gzip(("1," + "x".repeat(999) + "\n").repeat(12_000).getBytes(UTF_8));
    assertThat(read(content).rows()).hasSize(12_000);
  }
}
