package dev.basalt.core.spill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Batches for tests. */
final class Batches {
  private Batches() {}

  /** So many numbers from the first, each beside its text. */
  static Batch numbered(long first, int count) {
    return of(LongStream.range(first, first + count).toArray());
  }

  static Batch of(long... values) {
    LongVector numbers = new LongVector();
    BytesVector texts = new BytesVector();
    for (long value : values) {
      numbers.append(value);
      texts.append("row " + value);
    }
    return new Batch(new Vector[] {numbers, texts}, values.length, 0);
  }

  /** The numbers, once each has been checked against its text. */
  static List<Long> numbers(Batch batch) {
    List<Long> numbers = new ArrayList<>();
    for (int row = 0; row < batch.size(); row++) {
      numbers.add(((LongVector) batch.column(0)).get(row));
      assertThat(((BytesVector) batch.column(1)).getString(row))
          .isEqualTo("row " + numbers.get(row));
    }
    return numbers;
  }

  static List<Long> range(long first, int count) {
    return LongStream.range(first, first + count).boxed().toList();
  }

  /** Runs the action on so many threads at once, and throws the first failure. */
  static void onThreads(int count, IntConsumer action) {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      IntStream.range(0, count)
          .mapToObj(thread -> CompletableFuture.runAsync(() -> action.accept(thread), threads))
          .toList()
          .forEach(CompletableFuture::join);
    } finally {
      threads.shutdownNow();
    }
  }
}
