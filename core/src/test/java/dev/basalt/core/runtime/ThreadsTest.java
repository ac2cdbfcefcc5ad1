package dev.basalt.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ThreadsTest {
  @Test
  void retiredThreadsFinishTheirWorkAndEnd() throws Exception {
    Threads<ThreadPoolExecutor> threads =
        new Threads<>(
            () -> new ThreadPoolExecutor(1, 1, 1, TimeUnit.DAYS, new LinkedBlockingQueue<>()));
    CompletableFuture<Thread> first = new CompletableFuture<>();
    CompletableFuture<Thread> queued = new CompletableFuture<>();
    CompletableFuture<Thread> later = new CompletableFuture<>();
    threads.execute(() -> first.complete(later.join()));
    threads.execute(() -> queued.complete(Thread.currentThread()));
    assertThat(threads.hasBacklog()).isTrue();

    threads.retire();
    threads.execute(() -> later.complete(Thread.currentThread()));

    queued.get().join();
    assertThat(first.get()).isNotSameAs(queued.get());
    threads.retire();
    later.get().join();
  }
}
