package dev.basalt.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.runtime.TaskGroup;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SharingTest {
  private static final long MIB = 1 << 20;

  // Room for two heavy statements.
  private final MemoryBudget budget = new MemoryBudget(64 * MIB);

  private final class Query {
    final Cancellation cancellation = new Cancellation();
    final MemoryAccount account = budget.openAccount(cancellation);
    final MemoryAccount.Reservation memory = account.reserve("a test");

    Query(long bytes) {
      memory.add(bytes);
    }
  }

  /** Starts the action, and returns once its thread has to wait. */
  private static CompletableFuture<Boolean> waiting(Runnable action) {
    List<Thread> started = new ArrayList<>();
    CompletableFuture<Boolean> outcome =
        CompletableFuture.runAsync(action, work -> started.add(new Thread(work)))
            .thenApply(done -> true);
    Thread thread = started.get(0);
    thread.start();
    while (thread.getState() != Thread.State.TIMED_WAITING) {
      assertThat(outcome).isNotDone();
      Thread.onSpinWait();
    }
    return outcome;
  }

  @Test
  void anOperatorGetsHalfOfWhatItsStatementsShareHasLeft() {
    Query first = new Query(0);
    assertThat(first.memory.tryAdd(32 * MIB + 1)).isFalse();
    assertThat(first.memory.tryAdd(8 * MIB)).isTrue();
    assertThat(first.memory.tryAdd(24 * MIB + 1)).isFalse();
    assertThat(first.account.openPart().allowance()).isEqualTo(28 * MIB);
    Query second = new Query(2 * MIB);
    assertThat(first.account.allowance()).isEqualTo(12 * MIB);
    assertThat(second.account.allowance()).isEqualTo(15 * MIB);
    second.account.close();
    assertThat(first.account.allowance()).isEqualTo(28 * MIB);
  }

  @Test
  void heavyStatementsTakeTurnsInOrderAndLightOnesDoNotQueue() {
    Query first = new Query(2 * MIB);
    Query second = new Query(2 * MIB);
    Query third = new Query(2 * MIB);
    Query fourth = new Query(2 * MIB);
    assertThat(Stream.of(first, second, third, fourth, new Query(MIB / 2)))
        .extracting(query -> query.account.isHeldBack())
        .containsExactly(false, false, true, true, false);
    CompletableFuture<Boolean> fourthsTurn = waiting(fourth.account::awaitTurn);
    first.account.close();
    third.account.awaitTurn();
    assertThat(fourth.account.isHeldBack()).isTrue();
    fourth.cancellation.cancel("No longer wanted");
    assertThatThrownBy(fourthsTurn::join).hasMessageContaining("No longer wanted");
  }

  @Test
  void aStatementThatQueuesCannotTakeMuchMeanwhile() {
    Query first = new Query(2 * MIB);
    Query second = new Query(2 * MIB);
    Query third = new Query(0);
    CompletableFuture<Boolean> granted = waiting(() -> third.memory.add(9 * MIB));
    assertThat(budget.used()).isEqualTo(first.memory.bytes() + second.memory.bytes());
    first.account.close();
    assertThat(granted.join()).isTrue();
  }

  @Test
  void nobodyWaitsForAResultThatIsNotBeingRead() {
    List<Query> open = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      open.add(new Query(15 * MIB));
      open.get(i).account.awaitTurn();
      open.get(i).cancellation.activity().rest();
    }
    assertThatThrownBy(() -> new Query(5 * MIB))
        .hasMessageContainingAll("a test needs 5.2 MB", "62.9 MB of the 67.1 MB", "memory_limit");
  }

  @Test
  void aStatementWaitsForMemoryThatAnotherWillFree() {
    Query other = new Query(2 * MIB);
    Query holder = new Query(50 * MIB);
    CompletableFuture<Boolean> granted = waiting(() -> other.memory.add(30 * MIB));
    assertThatThrownBy(() -> new Query(65 * MIB)).hasMessageContaining("memory_limit");
    holder.account.close();
    assertThat(granted.join()).isTrue();
    assertThat(budget.used()).isEqualTo(32 * MIB);
  }

  @Test
  void ofTwoThatWaitForEachOtherJustOneFails() {
    Query first = new Query(30 * MIB);
    Query second = new Query(30 * MIB);
    CompletableFuture<Boolean> granted = waiting(() -> first.memory.add(10 * MIB));
    assertThatThrownBy(() -> second.memory.add(10 * MIB)).hasMessageContaining("memory_limit");
    second.account.close();
    assertThat(granted.join()).isTrue();
  }

  @Test
  void aStatementDoesNotWaitForItsOwnOtherAccount() {
    Query query = new Query(40 * MIB);
    assertThatThrownBy(() -> budget.openAccount(query.cancellation).reserve("a load").add(30 * MIB))
        .hasMessageContaining("a load");
  }

  @Test
  void aWaitingStatementLeavesThePoolToOthers() {
    Query needy = new Query(2 * MIB);
    Query holder = new Query(60 * MIB);
    Query queued = new Query(2 * MIB);
    try (WorkerPool pool = new WorkerPool(2)) {
      AtomicInteger steps = new AtomicInteger();
      Task counted =
          () -> {
            steps.incrementAndGet();
            return Task.Progress.DONE;
          };
      CompletableFuture<Boolean> ran =
          waiting(
              () -> pool.runInTurn(List.of(counted, counted), queued.cancellation, queued.account));
      // Nobody works on these groups but the pool's one thread.
      Task blocking =
          () -> {
            needy.memory.add(10 * MIB);
            return Task.Progress.DONE;
          };
      TaskGroup blocked = pool.start(List.of(blocking, blocking), needy.cancellation);
      Task freeing =
          () -> {
            holder.account.close();
            return Task.Progress.DONE;
          };
      assertThat(steps).hasValue(0);
      pool.start(List.of(freeing, freeing), new Cancellation());
      assertThat(ran.join()).isTrue();
      assertThat(steps).hasValue(2);
      blocked.workUntil(() -> false);
      assertThat(needy.memory.bytes()).isEqualTo(22 * MIB);
    }
  }

  @Test
  void databasesShareTheHeap(@TempDir Path folder) {
    SharedHeap heap = new SharedHeap(100_000_000);
    MemoryBudget first = new MemoryBudget(heap.usualLimit(), heap);
    MemoryBudget second = new MemoryBudget(heap.usualLimit(), heap);
    first.setSpillDirectory(folder);
    try (MemoryAccount one = first.openAccount();
        MemoryAccount other = second.openAccount()) {
      LongVector zeros = new LongVector();
      zeros.reset(500_000);
      one.store().insert(new Batch(new Vector[] {zeros}, zeros.size(), 0));
      one.reserve("a join").add(40_000_000);
      assertThat(other.allowance()).isEqualTo(10_000_000);
      assertThat(one.store().hostBytes()).isPositive();
      other.reserve("a list").add(18_000_000);
      assertThat(one.store().hostBytes()).isZero();
      other.reserve("a list").add(30_000_000);
      assertThatThrownBy(() -> other.reserve("a list").add(3_000_000))
          .hasMessageContainingAll("a list", "90.0 MB", "-Xmx");
    }
    assertThat(new MemoryBudget(1L << 40, heap).available()).isEqualTo(75_000_000);
  }

  @Test
  void aContainerSmallerThanTheHeapCounts(@TempDir Path root) throws IOException {
    assertThat(Container.usableHeap(5000, root)).isEqualTo(5000);
    Path groups = Files.createDirectories(root.resolve("sys/fs/cgroup"));
    Files.writeString(groups.resolve("memory.max"), "max\n");
    Files.writeString(
        Files.createDirectories(groups.resolve("memory")).resolve("memory.limit_in_bytes"),
        "9223372036854771712\n");
    assertThat(Container.usableHeap(5000, root)).isEqualTo(5000);
    Files.writeString(groups.resolve("memory/memory.limit_in_bytes"), "4000\n");
    assertThat(Container.usableHeap(5000, root)).isEqualTo(3200);
    Files.writeString(
        Files.createDirectories(root.resolve("proc/self")).resolve("cgroup"),
        "0::/slice/service\n");
    Files.writeString(
        Files.createDirectories(groups.resolve("slice")).resolve("memory.max"), "1000\n");
    assertThat(Container.usableHeap(5000, root)).isEqualTo(800);
  }
}
