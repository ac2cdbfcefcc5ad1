package dev.basalt.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Interleaves transactions, savepoints, checkpoints and crashes at random, and compares each
 * snapshot and each commit's fate with a model of snapshot isolation. Every note is written once,
 * so it stands for one version of a row.
 */
class IsolationModelTest extends Ledger {
  private static final int SEEDS = Integer.getInteger("isolation.seeds", 12);

  private Random random;
  private FaultyFolder folder;
  private Map<Long, String> committed;
  private int versions;
  private int conflicts;
  private int commits;

  private final class Client {
    final Workspace connection = storage.connect();
    final Deque<Map.Entry<Savepoint, Map<Long, String>>> marks = new ArrayDeque<>();
    Map<Long, String> base;
    Map<Long, String> own;
    Lease lease;
    Map<Long, String> leased;

    void begin() {
      connection.begin(false);
      base = new HashMap<>(committed);
      own = new HashMap<>(committed);
      marks.clear();
      assertThat(contents(connection).get("t")).isEqualTo(own);
    }

    void act() {
      if (!connection.inTransaction()) {
        begin();
      }
      long from = random.nextInt(400);
      long to = from + 1 + random.nextInt(random.nextInt(20) == 0 ? 400 : 6);
      switch (random.nextInt(14)) {
        case 0, 1, 2 -> insertRange(from, Math.min(to, from + 70));
        case 3, 4 -> updateRange(from, to, "v" + versions++);
        case 5 -> updateRange(from, to, null);
        case 6 ->
            marks.push(Map.entry(connection.savepoint(null, cancellation), new HashMap<>(own)));
        case 7 -> rollBackToMark();
        case 8 -> keepReading();
        case 9 -> connection.rollBack();
        default -> commit();
      }
      assertThat(contents(connection).get("t"))
          .isEqualTo(connection.inTransaction() ? own : committed);
    }

    void insertRange(long from, long to) {
      Map<Long, String> notes = new HashMap<>();
      String padding = random.nextInt(12) == 0 ? notes(from, from + 1, 3000).get(from) : "";
      LongStream.range(from, to).forEach(id -> notes.put(id, "v" + versions++ + padding));
      Map<Long, String> next = new HashMap<>(own);
      next.putAll(notes);
      if (next.size() < own.size() + notes.size()) {
        assertFails("23505", () -> write(connection, edit -> insert(edit, "t", notes)));
      } else {
        change(next, edit -> insert(edit, "t", notes));
      }
    }

    void updateRange(long from, long to, String note) {
      Predicate<Long> chosen = id -> id >= from && id < to;
      Map<Long, String> next = new HashMap<>(own);
      own.keySet().stream().filter(chosen).forEach(id -> next.compute(id, (key, old) -> note));
      change(next, edit -> update(edit, "t", chosen, note));
    }

    void change(Map<Long, String> next, ToLongFunction<Edit> statement) {
      if (removesWhatOthersHave(next)) {
        conflicts++;
        assertFails("40001", () -> write(connection, statement));
      } else {
        write(connection, statement);
        own = next;
      }
    }

    boolean removesWhatOthersHave(Map<Long, String> state) {
      return base.entrySet().stream()
          .anyMatch(
              row ->
                  !row.getValue().equals(state.get(row.getKey()))
                      && !row.getValue().equals(committed.get(row.getKey())));
    }

    void rollBackToMark() {
      if (!marks.isEmpty()) {
        connection.rollBackTo(marks.peek().getKey());
        own = marks.pop().getValue();
      }
    }

    /** As a result does that stays open after its transaction. */
    void keepReading() {
      if (lease != null) {
        assertThat(contents(lease.catalog()).get("t")).isEqualTo(leased);
        lease.close();
      }
      lease = connection.read();
      leased = new HashMap<>(own);
    }

    void commit() {
      Map<Long, String> next = new HashMap<>(committed);
      base.forEach((id, note) -> next.remove(note.equals(own.get(id)) ? -1 : id));
      boolean conflict = removesWhatOthersHave(own);
      for (Map.Entry<Long, String> row : own.entrySet()) {
        if (!row.getValue().equals(base.get(row.getKey()))) {
          conflict |= next.put(row.getKey(), row.getValue()) != null;
        }
      }
      if (conflict) {
        conflicts++;
        assertFails("40001", () -> connection.commit(work));
      } else {
        commits++;
        connection.commit(work);
        committed = next;
      }
    }
  }

  @Test
  void agreesWithTheModel() {
    budget.setLimit(3_000_000);
    for (int seed = 0; seed < SEEDS; seed++) {
      try {
        run(seed);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed " + seed, e);
      }
    }
    assertThat(conflicts).isGreaterThan(SEEDS);
    assertThat(commits).isGreaterThan(10 * SEEDS);
    assertThat(warnings).isEmpty();
  }

  private void run(int seed) {
    random = new Random(seed);
    folder = new FaultyFolder();
    committed = new HashMap<>();
    open(folder);
    write(edit -> createLedger(edit, "t"));
    List<Client> clients = Stream.generate(Client::new).limit(4).toList();
    for (int step = 0; step < 400; step++) {
      switch (random.nextInt(60)) {
        case 0, 1, 2 -> workspace.checkpoint(work);
        case 3, 4 ->
            assertThat(contentsOf(folder.afterPowerCut(random, 0.5), false).get("t"))
                .isEqualTo(committed);
        case 5 -> {
          write(edit -> edit.truncate(NAME));
          committed = new HashMap<>();
        }
        default -> clients.get(random.nextInt(clients.size())).act();
      }
    }
    clients.stream().filter(client -> client.lease != null).forEach(client -> client.lease.close());
    storage.close(work);
    assertThat(folder.openHandles()).isZero();
    assertThat(contentsOf(folder, true).get("t")).isEqualTo(committed);
  }
}
