package dev.basalt.storage.csv;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Seeded tests of writing and reading back, and of damage. {@code basalt.csv.rounds} scales them.
 */
@Timeout(600)
class CsvRoundTripTest extends CsvFixture {
  private static final int ROUNDS = Integer.getInteger("basalt.csv.rounds", 200);
  private static final List<String> PIECES =
      List.of(
          "x", "yz", "é", "😀", " ", "\t", ",", ";", "|", "\"", "'", "\\", "\n", "\r\n", "#", "=",
          "NA", "sep=", "\uFEFF", "<html>", "{\"a\":");
  private static final List<DataType> DETECTED =
      List.of(
          DataType.VARCHAR,
          DataType.VARCHAR,
          DataType.BIGINT,
          DataType.DOUBLE,
          DataType.BOOLEAN,
          DataType.DATE,
          DataType.TIMESTAMP);
  private static final List<DataType> OTHERS =
      List.of(
          DataType.decimal(5, 3),
          DataType.decimal(38, 20),
          DataType.REAL,
          DataType.TIME,
          DataType.TIMESTAMP_TZ,
          DataType.VARBINARY,
          DataType.INTERVAL,
          DataType.UUID,
          DataType.list(DataType.VARCHAR),
          struct("a", DataType.BIGINT, "b", DataType.VARCHAR));

  private static Object value(DataType type, Random random) {
    return switch (type.kind()) {
      case VARCHAR ->
          random
              .ints(random.nextInt(4), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      case BIGINT -> random.nextLong() >> random.nextInt(64);
      case DOUBLE -> random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
      case REAL -> (double) random.nextFloat();
      case BOOLEAN -> random.nextBoolean();
      case DATE -> LocalDate.ofEpochDay(random.nextInt(200_000) - 100_000);
      case TIME -> LocalTime.ofNanoOfDay(random.nextLong(MICROS_PER_DAY) * 1000);
      case TIMESTAMP -> Values.timestamp(random.nextLong() >> 10);
      case TIMESTAMP_TZ -> Instant.ofEpochMilli(random.nextLong() >> 20);
      case DECIMAL ->
          new BigDecimal(
              new BigInteger(1 + random.nextInt(3 * type.precision()), random)
                  .subtract(BigInteger.TEN),
              type.scale());
      case VARBINARY ->
          ValueParser.parse(
              type, "\\x%02X,".formatted(random.nextInt(256)).repeat(random.nextInt(3)));
      case INTERVAL ->
          new Interval(random.nextInt(40) - 20, random.nextInt(40) - 20, random.nextInt());
      case UUID -> new UUID(random.nextLong(), random.nextLong());
      case LIST -> row(value(type.elementType(), random), null);
      default -> type.fields().stream().map(field -> value(field.type(), random)).toList();
    };
  }

  private static DataType columns(List<DataType> choices, Random random) {
    return DataType.struct(
        IntStream.rangeClosed(0, random.nextInt(4))
            .mapToObj(i -> new DataType.Field("c" + i, choices.get(random.nextInt(choices.size()))))
            .toList());
  }

  private static List<List<Object>> rows(DataType columns, Random random) {
    return Stream.generate(
            () ->
                columns.fields().stream()
                    .map(field -> random.nextInt(3) == 0 ? null : value(field.type(), random))
                    .toList())
        .limit(random.nextInt(12))
        .toList();
  }

  @Test
  void readsBackWithNoOptionAtAll() {
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      DataType columns = columns(DETECTED, random);
      List<List<Object>> rows = rows(columns, random);
      byte[] file =
          write(
              columns,
              rows,
              "delimiter",
              List.of(",", ";", "\t", "|").get(random.nextInt(4)),
              "force_quote",
              random.nextBoolean() ? "*" : List.of());
      Table table = read(file);
      assertThat(table.rows()).as(new String(file, UTF_8)).isEqualTo(rows);
    }
  }

  @Test
  void readsBackEveryTypeUnderTheSameOptions() {
    Random random = new Random(2);
    List<DataType> all = Stream.concat(DETECTED.stream(), OTHERS.stream()).toList();
    List<List<Object>> choices =
        List.of(
            row("delimiter", ",", ";", "\t", " ", "||", "§", "-"),
            row("quote", "\"", "'"),
            row("escape", "", "\\"),
            row("null", "", "NA"),
            row("header", true, false),
            row("compression", "none", "gzip", "zstd"),
            row("new_line", "\\n", "\\r\\n"));
    for (int round = 0; round < ROUNDS; round++) {
      DataType columns = columns(all, random);
      List<List<Object>> rows = rows(columns, random);
      Object[] options =
          choices.stream()
              .flatMap(
                  choice ->
                      Stream.of(choice.get(0), choice.get(1 + random.nextInt(choice.size() - 1))))
              .toArray();
      byte[] file = write(columns, rows, options);
      String description = columns + Arrays.toString(options) + rows;
      assertThat(copy(nullable(columns), file, options).rows()).as(description).isEqualTo(rows);
      Object[] typed =
          Stream.concat(Arrays.stream(options), Stream.of("columns", columns)).toArray();
      assertThat(read(file, typed).rows()).as(description).isEqualTo(rows);
    }
  }

  @Test
  void endsInRowsOrAnErrorThatNamesTheFileWhateverTheDamage() {
    budget.setLimit(8 << 20);
    Random random = new Random(3);
    int refused = 0;
    for (int round = 0; round < 3 * ROUNDS; round++) {
      DataType columns = columns(DETECTED, random);
      List<List<Object>> rows = rows(columns, random);
      byte[] sound = write(columns, rows);
      int packaging = random.nextInt(4);
      byte[] file =
          packaging == 0
              ? gzip(sound)
              : packaging == 1 ? new String(sound, UTF_8).getBytes(StandardCharsets.UTF_16) : sound;
      byte[] damaged = damage(file, random);
      boolean skip = random.nextInt(4) == 0;
      try {
        Table table =
            random.nextBoolean()
                ? read(damaged, "ignore_errors", skip)
                : copy(nullable(columns), damaged, "header", true, "ignore_errors", skip);
        if (packaging == 0 && damaged.length > 1 && Arrays.equals(damaged, 0, 2, file, 0, 2)) {
          assertThat(table.rows()).as("a checksum covers the text").isEqualTo(rows);
        }
        assertThat(String.join("", table.warnings())).doesNotContainPattern("\\p{Cc}");
      } catch (BasaltException e) {
        assertThat(e.isDataError()).as(e.getMessage()).isTrue();
        assertThat(e.getMessage()).contains("in.csv").doesNotContainPattern("\\p{Cc}");
        refused++;
      }
      assertThat(budget.used()).isZero();
    }
    assertThat(refused).isBetween(ROUNDS / 2, 5 * ROUNDS / 2);
  }

  private static byte[] damage(byte[] file, Random random) {
    byte[] damaged =
        Arrays.copyOf(file, random.nextInt(4) == 0 ? random.nextInt(file.length) : file.length);
    String marks = ",;\t\"'\\\r\n \0-.:/";
    for (int changes = random.nextInt(4); changes > 0 && damaged.length > 0; changes--) {
      damaged[random.nextInt(damaged.length)] =
          (byte)
              (random.nextBoolean()
                  ? random.nextInt(256)
                  : marks.charAt(random.nextInt(marks.length())));
    }
    return damaged;
  }

  private String text(DataType columns, List<List<Object>> rows, Object... options) {
    return new String(write(columns, rows, options), UTF_8);
  }

  @Test
  void writesARowOfNullsSoThatItIsNotEmpty() {
    assertThat(
            text(
                struct("s", DataType.VARCHAR, "n", DataType.INTEGER),
                List.of(row("", 1L), row(null, null))))
        .isEqualTo("s,n\n\"\",1\n,\"\"\n");
    assertThat(text(struct("s", DataType.VARCHAR), List.of(row(""), row((Object) null))))
        .isEqualTo("s\n\"\"\n\"\" \n");
  }

  @Test
  void keepsFormulasAsTextOnlyWhenAsked() {
    DataType columns = struct("=h", DataType.VARCHAR, "n", DataType.INTEGER);
    List<List<Object>> rows =
        Stream.of("=1+1", "+x", "-x", "@x", "\tx", " =x", "＝x", "a=b")
            .map(text -> row(text, -1L))
            .toList();
    assertThat(text(columns, rows, "escape_formulas", true))
        .isEqualTo(
            "\"'=h\",n\n\"'=1+1\",-1\n\"'+x\",-1\n\"'-x\",-1\n\"'@x\",-1\n\"'\tx\",-1\n\"' =x\",-1\n\"'＝x\",-1\na=b,-1\n");
    assertThat(read(write(columns, rows)).rows()).isEqualTo(rows);
  }

  @Test
  void writesAsTheOptionsSay() {
    DataType columns =
        struct(
            "d",
            DataType.DATE,
            "t",
            DataType.TIMESTAMP_TZ,
            "x",
            DataType.decimal(5, 2),
            "s",
            DataType.VARCHAR);
    List<List<Object>> rows =
        List.of(row(LocalDate.of(2024, 1, 31), Instant.EPOCH, new BigDecimal("-0.05"), "a;b"));
    assertThat(
            text(
                columns,
                rows,
                "delim",
                ";",
                "bom",
                true,
                "new_line",
                "\\r\\n",
                "dateformat",
                "%d.%m.%Y",
                "timestampformat",
                "%H:%M",
                "time_zone",
                "Europe/Oslo",
                "decimal_separator",
                ",",
                "force_quote",
                List.of("D")))
        .isEqualTo("\uFEFFd;t;x;s\r\n\"31.01.2024\";01:00;-0,05;\"a;b\"\r\n");
    assertFails("22P04", () -> write(columns, rows, "delim", ";", "quote", ""))
        .hasMessageContaining("\"s\"");
    assertFails("42703", () -> write(columns, rows, "force_quote", List.of("nope")));
    assertThat(read(write(struct("1", DataType.BIGINT), List.of(row(2L)))).schema())
        .isEqualTo("1 BIGINT");
  }
}
