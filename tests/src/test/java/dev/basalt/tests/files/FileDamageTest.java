package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A damaged file ends in rows or in an error that blames it, under a cap on time and memory. */
class FileDamageTest extends FileTestBase {
  private static final long SEED = Long.getLong("files.seed", 1);
  private static final int TRIALS = Integer.getInteger("files.trials", 25);
  private static final int TIMEOUT_SECONDS = 60;
  private static final int[] AWKWARD = {0, 1, 0x7f, 0x80, 0xff, '"', '\n', ',', '[', '{', '\\'};

  private final Random random = new Random(SEED);

  @ParameterizedTest
  @CsvSource({
    "a.csv, (HEADER), false",
    "a.csv.gz, (HEADER), true",
    "a.json, '', false",
    "a.json.zst, '', true",
    "a.parquet, '', false",
    "plain.parquet, '', false",
    "a.arrow, '', false",
    "a.arrows, '', false"
  })
  void damageIsNoticedOrHarmless(String name, String options, boolean hasChecksum)
      throws Exception {
    String path = "'@/" + name + "'";
    run(
        "COPY (%s) TO %s %s"
            .formatted(
                RandomTable.query(random, 60),
                path,
                name.startsWith("plain") ? "(COMPRESSION uncompressed)" : ""));
    run("CREATE TABLE t " + RandomTable.definition());
    run("SET memory_limit = '128MB'");
    Path file = folder.resolve(name);
    byte[] whole = Files.readAllBytes(file);
    List<String> right = rows("FROM " + path);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] damaged = damage(whole, trial % 5 == 0);
      Files.write(file, damaged);
      String place = "seed %d, trial %d".formatted(SEED, trial);
      List<String> read = attempt("FROM " + path, name, place);
      boolean keepsMagic = Arrays.mismatch(whole, damaged) >= 4;
      if (read != null && hasChecksum && keepsMagic) {
        assertThat(read).as(place).isEqualTo(right);
      }
      refused += read == null ? 1 : 0;
      if (attempt("COPY t FROM " + path + options, name, place) == null) {
        refused++;
        assertThat(rows("SELECT count(*) FROM t")).as(place).containsExactly("0");
      }
      run("TRUNCATE t");
    }
    assertThat(refused).isPositive();
  }

  /** The rows, or null after an error that a bad file may cause. */
  private @Nullable List<String> attempt(String text, String name, String place)
      throws SQLException {
    long before = memory().used();
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(TIMEOUT_SECONDS);
      return statement.execute(sql(text)) ? rows(statement.getResultSet()) : List.of();
    } catch (SQLException e) {
      if (!e.getSQLState().matches("22...|42804|53200|54000|HYC00")
          || e.getMessage().contains("heap is full")
          || !(e.getMessage().contains(name) || e.getSQLState().startsWith("5"))) {
        throw new AssertionError(place + ": " + text + ": " + e.getMessage(), e);
      }
      assertThat(memory().used()).as(place).isEqualTo(before);
      return null;
    }
  }

  /** Sizes and offsets stand near a file's two ends, so half of the damage goes there. */
  private byte[] damage(byte[] whole, boolean cut) {
    if (cut) {
      return Arrays.copyOf(whole, random.nextInt(whole.length));
    }
    byte[] bytes = whole.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int near = random.nextInt(Math.min(bytes.length, 2000));
      int at =
          random.nextBoolean()
              ? random.nextInt(bytes.length)
              : random.nextBoolean() ? near : bytes.length - 1 - near;
      switch (random.nextInt(4)) {
        case 0 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
        case 1 -> bytes[at] = (byte) AWKWARD[random.nextInt(AWKWARD.length)];
        case 2 ->
            Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + random.nextInt(8)), (byte) 0xff);
        default -> bytes[at] = (byte) random.nextInt();
      }
    }
    return bytes;
  }
}
