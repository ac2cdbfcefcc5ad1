package dev.basalt.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.function.Samples;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The parsers against the JDK's, on fields that lie among other bytes. */
class ValueParserTest {
  private static final int TRIALS = 6_000;

  private final Samples samples = new Samples(4);

  private Object parse(DataType type, String text) {
    return parse(type, text.getBytes(UTF_8));
  }

  /** The value, or the SQLSTATE of the error. */
  private Object parse(DataType type, byte[] field) {
    int start = samples.below(3);
    byte[] data = new byte[start + field.length + samples.below(10)];
    Arrays.fill(data, samples.oneOf(List.of((byte) '7', (byte) 0x80)));
    System.arraycopy(field, 0, data, start, field.length);
    Vector vector = Vector.of(type);
    try {
      ValueParser.of(type).append(data, start, start + field.length, vector);
    } catch (BasaltException e) {
      assertThat(vector.size()).isZero();
      return e.code().sqlState();
    }
    assertThat(vector.size()).isOne();
    return Values.get(type, vector, 0);
  }

  private String numberLike() {
    return samples.oneOf(List.of("", "", "-", "+"))
        + samples.text(
            samples.oneOf(List.of("0123456789", "09", "9")), samples.oneOf(List.of(3, 10, 21)))
        + samples.oneOf(
            List.of("", "." + samples.text("04599", 4), "." + samples.text("0123456789", 20)))
        + samples.oneOf(
            List.of("", "", "", "", "e" + (samples.below(81) - 40), samples.text("-.e/:", 2)));
  }

  @Test
  void readsBackWhatIsWritten() {
    for (int trial = 0; trial < TRIALS; trial++) {
      DataType type = samples.anyType();
      Object value = samples.value(type);
      String text = ValueText.format(type, value);
      assertThat(parse(type, text)).as("%s as %s", text, type).isEqualTo(value);
      if (!type.equals(DataType.VARCHAR)) {
        assertThat(parse(type, " " + text + "\t")).as("%s as %s", text, type).isEqualTo(value);
      }
    }
  }

  @Test
  void readsExactNumbersAsBigDecimalDoes() {
    for (int trial = 0; trial < TRIALS; trial++) {
      DataType type = samples.exactType();
      String text = numberLike();
      Object expected;
      try {
        expected =
            Samples.as(type, new BigDecimal(text).setScale(type.scale(), RoundingMode.HALF_UP));
      } catch (NumberFormatException e) {
        expected = "22P02";
      }
      assertThat(parse(type, text)).as("%s as %s", text, type).isEqualTo(expected);
    }
  }

  @Test
  void readsFloatingNumbersAsJavaDoes() {
    for (int trial = 0; trial < TRIALS; trial++) {
      boolean isReal = trial % 2 == 0;
      String text = numberLike();
      Object expected;
      try {
        double value = isReal ? Float.parseFloat(text) : Double.parseDouble(text);
        expected = Double.isInfinite(value) ? "22003" : value;
      } catch (NumberFormatException e) {
        expected = "22P02";
      }
      assertThat(parse(isReal ? DataType.REAL : DataType.DOUBLE, text))
          .as("%s", text)
          .isEqualTo(expected);
    }
  }

  @Test
  void readsOnlyDaysAndTimesThatExist() {
    for (int trial = 0; trial < TRIALS / 2; trial++) {
      int year = samples.oneOf(List.of(1900, 2000, samples.below(10_000)));
      int month = samples.below(14);
      int day = samples.below(33);
      int hour = samples.oneOf(List.of(samples.below(24), 23, 25));
      int minute = samples.below(62);
      int second = samples.below(62);
      String date = "%04d-%02d-%02d".formatted(year, month, day);
      Object expectedDate = "22008";
      Object expectedTimestamp = "22008";
      try {
        expectedDate = LocalDateTime.of(year, month, day, 0, 0).toLocalDate();
        expectedTimestamp = LocalDateTime.of(year, month, day, hour, minute, second);
      } catch (DateTimeException e) {
        // Whatever was not reached stays an error.
      }
      assertThat(parse(DataType.DATE, date)).as(date).isEqualTo(expectedDate);
      assertThat(
              parse(DataType.TIMESTAMP, "%sT%02d:%02d:%02d".formatted(date, hour, minute, second)))
          .isEqualTo(expectedTimestamp);
    }
  }

  @Test
  void damagedTextIsAValueOrADataError() {
    for (int trial = 0; trial < TRIALS; trial++) {
      DataType type = samples.anyType();
      StringBuilder text = new StringBuilder(ValueText.format(type, samples.value(type)));
      int at = samples.below(text.length() + 1);
      text.replace(at, at + samples.below(3), samples.text("09999-+:. e_xé٣", 12));
      if (parse(type, text.toString()) instanceof String state && !type.equals(DataType.VARCHAR)) {
        assertThat(state).startsWith("22");
      }
    }
  }

  @Test
  void acceptsExactlyTheValidUtf8() {
    List<Integer> edges =
        List.of(
            0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xED,
            0xEF, 0xF0, 0xF4, 0xF5, 0xFF);
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      byte[] bytes = "a".repeat(1 + samples.below(20)).getBytes(UTF_8);
      int at = samples.below(bytes.length);
      int end = Math.min(bytes.length, at + 1 + samples.below(4));
      for (int i = at; i < end; i++) {
        bytes[i] = samples.oneOf(i == at ? edges : edges.subList(1, 9)).byteValue();
      }
      String decoded = new String(bytes, UTF_8);
      assertThat(parse(DataType.VARCHAR, bytes))
          .isEqualTo(Arrays.equals(decoded.getBytes(UTF_8), bytes) ? decoded : "22021");
    }
  }

  @Test
  void refusesHugeNumbersWithoutWorkingThemOut() {
    assertThat(parse(DataType.BIGINT, "1e999999999999")).isEqualTo("22003");
    assertThat(parse(DataType.BIGINT, "1e-999999999999")).isEqualTo(0L);
    assertThat(parse(DataType.decimal(38, 2), "9".repeat(1_000_000))).isEqualTo("22P02");
  }
}
