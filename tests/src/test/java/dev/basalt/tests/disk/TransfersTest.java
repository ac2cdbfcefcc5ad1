package dev.basalt.tests.disk;

import static dev.basalt.tests.disk.Databases.open;
import static dev.basalt.tests.disk.Databases.query;
import static dev.basalt.tests.disk.Databases.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Money moves between accounts while others read, checkpoint and back up. None is made or lost. */
class TransfersTest {
  private static final int ACCOUNTS = 12;
  private static final int TELLERS = 4;
  private static final int TRANSFERS = Integer.getInteger("transfers", 80);
  private static final long SEED = Long.getLong("transfers.seed", 1);
  private static final String TOTAL = "SELECT count(*), sum(balance) FROM accounts";
  private static final String WHOLE = ACCOUNTS + "|" + 100 * ACCOUNTS;

  /** Both tables must be from the same moment. */
  private static final String UNEXPLAINED =
      """
      SELECT count(*) FROM accounts a
      WHERE balance <> 100 + (SELECT coalesce(sum(amount), 0) FROM entries WHERE account = a.id)
      """;

  @TempDir Path directory;
  private final AtomicLongArray gains = new AtomicLongArray(ACCOUNTS);
  private final CountDownLatch working = new CountDownLatch(TELLERS);
  private String location;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void keepsTheTotalInEverySnapshot(boolean onDisk) throws Exception {
    location = onDisk ? directory.resolve("bank").toString() : "mem:transfers";
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Connection bank = open(location)) {
      run(
          bank,
          "CREATE TABLE accounts (id INTEGER PRIMARY KEY, balance BIGINT NOT NULL)",
          "CREATE TABLE entries (account INTEGER, amount BIGINT)",
          "INSERT INTO accounts SELECT n - 1, 100 FROM generate_series(1, " + ACCOUNTS + ") g(n)");
      List<Callable<Integer>> jobs = new ArrayList<>(List.of(this::audit, this::maintain));
      IntStream.range(0, TELLERS)
          .forEach(teller -> jobs.add(() -> tell(new Random(SEED + teller))));
      for (Future<Integer> job : threads.invokeAll(jobs)) {
        assertThat(job.get()).isPositive();
      }
      expectFinalBalances(bank);
      run(bank, "SHUTDOWN");
    } finally {
      threads.shutdown();
    }
    if (onDisk) {
      try (Connection reopened = open(location)) {
        expectFinalBalances(reopened);
      }
    }
  }

  private void expectFinalBalances(Connection bank) throws SQLException {
    assertThat(query(bank, "SELECT balance - 100 FROM accounts ORDER BY id"))
        .isEqualTo(
            IntStream.range(0, ACCOUNTS)
                .mapToObj(account -> String.valueOf(gains.get(account)))
                .collect(Collectors.joining("; ")));
  }

  private int tell(Random random) throws SQLException {
    int done = 0;
    try (Connection teller = open(location)) {
      teller.setAutoCommit(false);
      for (int transfer = 0; transfer < TRANSFERS; transfer++) {
        int from = random.nextInt(ACCOUNTS);
        int to = random.nextInt(ACCOUNTS);
        int amount = random.nextInt(50);
        boolean abandon = random.nextInt(8) == 0;
        while (!tryTransfer(teller, from, to, amount, abandon)) {
          teller.rollback();
        }
        if (!abandon) {
          gains.addAndGet(from, -amount);
          gains.addAndGet(to, amount);
          done++;
        }
      }
    } finally {
      working.countDown();
    }
    return done;
  }

  private static boolean tryTransfer(
      Connection teller, int from, int to, int amount, boolean abandon) throws SQLException {
    try {
      book(teller, from, -amount);
      book(teller, to, amount);
      assertThat(query(teller, TOTAL)).isEqualTo(WHOLE);
      run(teller, abandon ? "ROLLBACK" : "COMMIT");
      return true;
    } catch (SQLException e) {
      assertThat(e.getSQLState()).as(e.getMessage()).isEqualTo("40001");
      return false;
    }
  }

  /** Reads and then writes, so that a lost update would show. */
  private static void book(Connection teller, int account, int amount) throws SQLException {
    long balance =
        Long.parseLong(query(teller, "SELECT balance FROM accounts WHERE id = " + account));
    try (PreparedStatement update =
        teller.prepareStatement("UPDATE accounts SET balance = ? WHERE id = ?")) {
      update.setLong(1, balance + amount);
      update.setInt(2, account);
      assertThat(update.executeUpdate()).isEqualTo(1);
    }
    run(teller, "INSERT INTO entries VALUES (" + account + ", " + amount + ")");
  }

  private int audit() throws SQLException {
    int audits = 0;
    try (Connection auditor = open(location)) {
      do {
        assertThat(query(auditor, TOTAL)).isEqualTo(WHOLE);
        run(auditor, "BEGIN");
        String seen = query(auditor, "SELECT * FROM accounts ORDER BY id");
        assertThat(query(auditor, UNEXPLAINED)).isEqualTo("0");
        assertThat(query(auditor, "SELECT * FROM accounts ORDER BY id")).isEqualTo(seen);
        run(auditor, "COMMIT");
        audits++;
      } while (working.getCount() > 0);
    }
    return audits;
  }

  private int maintain() throws SQLException {
    int backups = 0;
    try (Connection keeper = open(location)) {
      do {
        Path backup = directory.resolve("backup-" + backups++);
        run(keeper, "CHECKPOINT", "BACKUP TO '" + backup + "'");
        try (Connection copy = open(backup)) {
          assertThat(query(copy, TOTAL)).isEqualTo(WHOLE);
          assertThat(query(copy, UNEXPLAINED)).isEqualTo("0");
        }
      } while (working.getCount() > 0);
    }
    return backups;
  }
}
