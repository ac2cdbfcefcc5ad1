package dev.basalt.tests.disk;

import static dev.basalt.tests.disk.Databases.open;
import static dev.basalt.tests.disk.Databases.query;
import static dev.basalt.tests.disk.Databases.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a writing process at random moments, and each time finds every commit that it acknowledged
 * and no part of another. Commit {@code n} sets a counter to n, adds rows marked n and removes
 * those marked {@code n - WINDOW}; some also load in bulk or replace a table.
 */
class KillTest {
  private static final int KILLS = Integer.getInteger("kills", 4);
  private static final int WINDOW = 12;

  @TempDir Path directory;

  private static int rowsOf(long commit) {
    return commit % 7 == 0 ? 25_000 : 1 + (int) (commit % 5);
  }

  @Test
  void losesNoAcknowledgedCommit() throws Exception {
    Path folder = directory.resolve("db");
    try (Connection connection = open(folder)) {
      run(
          connection,
          "CREATE TABLE counter AS SELECT 0::BIGINT AS n",
          "CREATE TABLE replaced AS SELECT 0::BIGINT AS n",
          "CREATE TABLE items (c BIGINT, i BIGINT, note VARCHAR, PRIMARY KEY (c, i))");
    }
    Random random = new Random(Long.getLong("kills.seed", 1));
    Map<String, Integer> moments = new TreeMap<>();
    long committed = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      List<String> said = runAndKill(folder, random);
      String last = said.get(said.size() - 1);
      moments.merge(last.replaceAll(" .*", ""), 1, Integer::sum);
      for (String line : said) {
        committed =
            line.startsWith("acknowledged ") ? Long.parseLong(line.substring(13)) : committed;
      }
      // Every other time, the next writer must do the recovery that writes.
      try (Connection connection = open(folder + "?read_only=" + random.nextBoolean())) {
        long found = Long.parseLong(query(connection, "SELECT n FROM counter"));
        assertThat(found).isBetween(committed, committed + (last.equals("committing") ? 1 : 0));
        committed = found;
        expectWhole(connection, found);
      }
    }
    System.out.println(KILLS + " kills over " + committed + " commits, while " + moments);
  }

  private static void expectWhole(Connection connection, long last) throws SQLException {
    assertThat(query(connection, "SELECT n FROM replaced")).isEqualTo(String.valueOf(last / 4 * 4));
    assertThat(
            query(
                connection,
                "SELECT c, count(*), count(*) FILTER (WHERE note = md5(c || ' ' || i)), max(i) FROM items GROUP BY c ORDER BY c"))
        .isEqualTo(
            LongStream.rangeClosed(Math.max(1, last - WINDOW + 1), last)
                .mapToObj(commit -> commit + ("|" + rowsOf(commit)).repeat(3))
                .collect(Collectors.joining("; ")));
  }

  /** Lets the writer reach some step of a chosen kind, and kills it a moment later. */
  private static List<String> runAndKill(Path folder, Random random) throws IOException {
    String cue =
        List.of("changing", "committing", "checkpointing", "reopening").get(random.nextInt(4));
    int cuesLeft = 1 + random.nextInt(3);
    Process writer = Databases.start(KillTest.class, folder.toString(), "" + random.nextLong());
    List<String> said = new ArrayList<>();
    try (BufferedReader lines = writer.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        said.add(line);
        if (line.equals(cue) && --cuesLeft == 0) {
          LockSupport.parkNanos((long) Math.pow(10, 4 + 3.7 * random.nextDouble()));
          // Unlike the process's own method, this leaves its output to be read.
          writer.toHandle().destroyForcibly();
        }
      }
    } finally {
      writer.destroyForcibly().onExit().join();
    }
    assertThat(cuesLeft).as("The writer ended by itself: %s", said).isNotPositive();
    return said;
  }

  /** The writer. It says what it is about to do. */
  public static void main(String[] arguments) throws SQLException {
    Random random = new Random(Long.parseLong(arguments[1]));
    while (!System.out.checkError()) {
      try (Connection connection = open(arguments[0])) {
        connection.setAutoCommit(false);
        do {
          commitNext(connection);
          if (random.nextInt(4) == 0) {
            say("checkpointing");
            run(connection, "CHECKPOINT");
          }
        } while (random.nextInt(6) > 0);
        say("reopening");
      }
    }
  }

  private static void commitNext(Connection connection) throws SQLException {
    say("changing");
    long next = Long.parseLong(query(connection, "SELECT n + 1 FROM counter"));
    run(
        connection,
        "UPDATE counter SET n = n + 1",
        "INSERT INTO items SELECT %d, i, md5(%d || ' ' || i) FROM generate_series(1, %d) g(i)"
            .formatted(next, next, rowsOf(next)),
        "DELETE FROM items WHERE c = " + (next - WINDOW));
    if (next % 4 == 0) {
      run(connection, "CREATE OR REPLACE TABLE replaced AS SELECT n FROM counter");
    }
    say("committing");
    connection.commit();
    say("acknowledged " + next);
  }

  private static void say(String line) {
    // One write, so that a kill cannot cut the line.
    System.out.print(line + "\n");
  }
}
