package dev.basalt.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TaskGroupTest {
  private final WorkerPool pool = new WorkerPool(4);
  private final Cancellation cancellation = new Cancellation();
  private final AtomicInteger running = new AtomicInteger();

  @AfterEach
  void closePool() {
    pool.close();
  }

  /** Tasks that never end, and that do something else at the thousandth step among them. */
  private List<Task> endless(Runnable event) {
    AtomicInteger steps = new AtomicInteger();
    Task task =
        () -> {
          running.incrementAndGet();
          try {
            if (steps.incrementAndGet() == 1000) {
              event.run();
            }
            return Task.Progress.MORE;
          } finally {
            running.decrementAndGet();
          }
        };
    return Collections.nCopies(4, task);
  }

  @Test
  void everyActionRunsOnceEvenIfNestedOrThePoolIsClosed() {
    for (int round = 0; round < 2; round++) {
      Queue<Integer> done = new ConcurrentLinkedQueue<>();
      pool.forEach(
          20, cancellation, i -> pool.forEach(20, cancellation, j -> done.add(20 * i + j)));
      assertThat(done.stream().sorted()).isEqualTo(IntStream.range(0, 400).boxed().toList());
      pool.close();
    }
  }

  @Test
  void aFailureIsThrownOnceNoTaskRuns() {
    List<Task> tasks =
        endless(
            () -> {
              throw new OutOfMemoryError();
            });
    assertThatThrownBy(() -> pool.run(tasks, cancellation))
        .isInstanceOfSatisfying(
            BasaltException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.OUT_OF_MEMORY));
    assertThat(running).hasValue(0);
  }

  @Test
  void cancellingEndsTheWork() {
    assertThatThrownBy(() -> pool.run(endless(() -> cancellation.cancel("Enough")), cancellation))
        .hasMessage("Enough");
    assertThat(running).hasValue(0);
  }

  @Test
  void anotherThreadCanStopTheWork() {
    CompletableFuture<Boolean> busy = new CompletableFuture<>();
    TaskGroup group = pool.start(endless(() -> busy.complete(true)), cancellation);
    CompletableFuture<Integer> stillRunning =
        busy.thenApplyAsync(
            ignored -> {
              group.stop();
              return running.get();
            });
    assertThatThrownBy(() -> group.workUntil(() -> false)).hasMessageContaining("closed");
    assertThat(stillRunning.join()).isZero();
  }

  @Test
  void anInterruptEndsTheWorkOfAThreadThatNeverWaits() {
    pool.setParallelism(1);
    List<Task> tasks = endless(Thread.currentThread()::interrupt);
    assertThatThrownBy(() -> pool.run(tasks, cancellation)).hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void producersThatPauseMissNoResumption() {
    Queue<Integer> queue = new ConcurrentLinkedQueue<>();
    Task producer =
        () -> {
          if (!queue.isEmpty()) {
            return Task.Progress.PAUSED;
          }
          queue.add(1);
          return Task.Progress.MORE;
        };
    TaskGroup group = pool.start(Collections.nCopies(4, producer), cancellation);
    for (int i = 0; i < 5000; i++) {
      group.workUntil(() -> !queue.isEmpty());
      assertThat(queue.poll()).isNotNull();
      group.resume();
    }
    group.stop();
  }
}
