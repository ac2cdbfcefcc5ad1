package dev.basalt.core.spill;

import static dev.basalt.core.spill.Batches.numbered;
import static dev.basalt.core.spill.Batches.numbers;
import static dev.basalt.core.spill.Batches.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Partitions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExchangeTest {
  private static final Duration FOR_EVER = Duration.ofSeconds(Long.MAX_VALUE);
  private static final Partitioner.Order BY_NUMBER =
      (left, leftRow, right, rightRow) ->
          left.column(0).compare(leftRow, right.column(0), rightRow);

  private final MemoryBudget budget = new MemoryBudget(200_000);
  private final MemoryAccount account = budget.openAccount();
  private final BatchStore store = account.store();

  @AfterEach
  void close() {
    account.close();
  }

  private static List<Long> extractAll(Exchange exchange, int partition) {
    List<Long> rows = new ArrayList<>();
    for (Batch chunk; (chunk = exchange.extract(partition)) != null; ) {
      rows.addAll(numbers(chunk));
    }
    return rows;
  }

  private static boolean await(Exchange exchange, int partition, Duration timeout) {
    try {
      return exchange.await(partition, timeout);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static List<List<Long>> split(Partitioner partitioner, Batch batch) {
    Partitions split = partitioner.split(batch);
    List<Long> all = numbers(batch);
    return IntStream.range(0, partitioner.count())
        .mapToObj(
            p ->
                Arrays.stream(split.rows(), split.start(p), split.start(p) + split.size(p))
                    .mapToObj(all::get)
                    .toList())
        .toList();
  }

  @Test
  void aPartitionIsCompleteOnceEveryProducerHasFinishedIt() {
    Exchange exchange = new Exchange(store, 2, 2, Owners.roundRobin(1));
    List<Integer> called = new ArrayList<>();
    exchange.whenComplete(0, called::add);
    exchange.whenComplete(1, called::add);
    exchange.insert(1, numbered(0, 5));
    exchange.finish(0);
    exchange.finish(0);
    assertThat(await(exchange, 1, Duration.ofMillis(1))).isFalse();
    assertThat(called).isEmpty();

    exchange.insert(1, numbered(5, 5));
    exchange.finish(1, 1);
    exchange.finish(1, 1);
    assertThat(called).containsExactly(1);
    assertThat(await(exchange, 1, Duration.ZERO)).isTrue();
    assertThat(await(exchange, 0, Duration.ZERO)).isFalse();
    exchange.whenComplete(1, called::add);
    assertThat(called).containsExactly(1, 1);

    assertThatThrownBy(() -> exchange.insert(1, numbered(0, 1)))
        .hasMessageContaining("no more rows");
    assertThat(exchange.rows(1)).isEqualTo(10);
    assertThat(extractAll(exchange, 1)).isEqualTo(range(0, 10));
    assertThat(store.snapshot()).isEmpty();
  }

  @Test
  void shutdownFreesEverythingAndFailsThoseWhoWait() {
    Exchange exchange = new Exchange(store, 2);
    List<Integer> called = new ArrayList<>();
    exchange.whenComplete(0, called::add);
    IntStream.range(0, 20).forEach(chunk -> exchange.insert(chunk % 2, numbered(0, 1000)));
    assertThat(store.snapshot()).extracting(BatchStore.Status::tier).contains(Tier.HOST, Tier.DISK);
    CompletableFuture<Boolean> waiter =
        CompletableFuture.supplyAsync(() -> await(exchange, 0, FOR_EVER));
    exchange.close();
    assertThatThrownBy(waiter::join).hasMessageContaining("shut down");
    assertThatThrownBy(() -> exchange.insert(0, numbered(0, 1)))
        .hasMessageContaining("no more rows");
    exchange.finish(0);
    assertThat(called).isEmpty();
    assertThat(store.snapshot()).isEmpty();
    assertThat(budget.used()).isZero();
  }

  @Test
  void manyProducersReachWaitingOwnersThroughTheDisk() {
    int producers = 4;
    int owners = 3;
    Partitioner partitioner = Partitioner.byHash(new int[] {0}, 3, 0);
    Exchange exchange = new Exchange(store, 8, producers, Owners.roundRobin(owners));
    Map<Integer, List<Long>> received = new ConcurrentHashMap<>();
    Batches.onThreads(
        producers + owners,
        thread -> {
          if (thread >= producers) {
            for (int partition : exchange.partitionsOf(thread - producers)) {
              assertThat(await(exchange, partition, FOR_EVER)).isTrue();
              received.put(partition, extractAll(exchange, partition));
            }
            return;
          }
          ExchangeWriter writer =
              new ExchangeWriter(exchange, partitioner, 64, 16_000, account.reserve("a test"));
          SplittableRandom random = new SplittableRandom(thread);
          for (int done = 0, count; done < 5000; done += count) {
            count = Math.min(5000 - done, random.nextInt(700));
            writer.write(numbered(5000L * thread + done, count));
          }
          writer.flush();
          exchange.finish(thread);
        });
    List<List<Long>> expected = split(partitioner, numbered(0, 20_000));
    for (int partition = 0; partition < 8; partition++) {
      // Sorted by producer alone, since each one's rows must keep their order.
      received.get(partition).sort(Comparator.comparingLong(row -> row / 5000));
      assertThat(received.get(partition)).isEqualTo(expected.get(partition));
    }
    assertThat(store.spilledBytes()).isPositive();
    assertThat(budget.used()).isZero();
  }

  @Test
  void aHashPartitionSplitsEvenlyAtTheNextLevel() {
    Batch rows = numbered(0, 32_000);
    for (int level = 0; level < 3; level++) {
      List<List<Long>> parts = split(Partitioner.byHash(new int[] {1, 0}, 2, level), rows);
      int mean = rows.size() / 4;
      assertThat(parts)
          .allSatisfy(part -> assertThat(part).hasSizeBetween(mean * 4 / 5, mean * 6 / 5));
      rows = Batches.of(parts.get(0).stream().mapToLong(Long::longValue).toArray());
    }
  }

  @Test
  void sampledRangesAreInOrderAndKeepTiesTogether() {
    SplittableRandom random = new SplittableRandom(1);
    Batch sample = Batches.of(random.longs(500, 0, 300).toArray());
    List<List<Long>> ranges =
        split(
            Partitioner.byRange(sample, BY_NUMBER, 5),
            Batches.of(random.longs(10_000, -5, 305).toArray()));
    assertThat(ranges).allSatisfy(range -> assertThat(range).hasSizeBetween(1400, 2600));
    for (int range = 1; range < 5; range++) {
      assertThat(Collections.max(ranges.get(range - 1)))
          .isLessThan(Collections.min(ranges.get(range)));
    }
    assertThat(split(Partitioner.byRange(Batches.of(), BY_NUMBER, 2), numbered(0, 3)))
        .containsExactly(range(0, 3), List.of());
  }

  @Test
  void ownersTakePartitionsInTurnInRunsOrByAFunction() {
    assertThat(assignment(Owners.roundRobin(3))).isEqualTo("[0, 3, 6][1, 4][2, 5]");
    assertThat(assignment(Owners.contiguous(3, 7))).isEqualTo("[0, 1, 2][3, 4][5, 6]");
    assertThat(assignment(partition -> partition == 4 ? 0 : 2))
        .isEqualTo("[4][][0, 1, 2, 3, 5, 6]");
  }

  private String assignment(Owners owners) {
    Exchange exchange = new Exchange(store, 7, 1, owners);
    return IntStream.range(0, 3)
        .mapToObj(owner -> Arrays.toString(exchange.partitionsOf(owner)))
        .collect(Collectors.joining());
  }
}
