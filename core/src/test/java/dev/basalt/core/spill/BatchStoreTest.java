package dev.basalt.core.spill;

import static dev.basalt.core.spill.Batches.numbered;
import static dev.basalt.core.spill.Batches.numbers;
import static dev.basalt.core.spill.Batches.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchStoreTest {
  private static final long BATCH = BatchStore.footprint(numbered(100, 100));
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  private final MemoryBudget budget = new MemoryBudget(12 * BATCH);
  private final BatchStore store = new BatchStore(budget);
  @TempDir Path folder;

  /** Stays in use, once it is asked for its rows, until it is let go. */
  private static final class OnDevice implements DeviceBatch {
    final CompletableFuture<Boolean> asked = new CompletableFuture<>();
    final CompletableFuture<Boolean> letGo = new CompletableFuture<>();
    final AtomicInteger timesFreed = new AtomicInteger();

    @Override
    public int rowCount() {
      return 100;
    }

    @Override
    public long bytes() {
      return 777;
    }

    @Override
    public Batch toHost() {
      asked.complete(true);
      letGo.join();
      return numbered(100, 100);
    }

    @Override
    public void free() {
      timesFreed.incrementAndGet();
    }
  }

  @BeforeEach
  void useTheFolder() {
    budget.setSpillDirectory(folder);
  }

  @AfterEach
  void everythingIsFreed() throws IOException {
    store.close();
    assertThat(budget.used()).isZero();
    assertThat(folder).isEmptyDirectory();
    assertThat(openFiles()).isEmpty();
  }

  private List<Path> openFiles() throws IOException {
    List<Path> open = new ArrayList<>();
    if (Files.isDirectory(DESCRIPTORS)) {
      try (Stream<Path> all = Files.list(DESCRIPTORS)) {
        all.filter(this::leadsIntoTheFolder).forEach(open::add);
      }
    }
    return open;
  }

  private boolean leadsIntoTheFolder(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).startsWith(folder.toRealPath());
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private List<Tier> tiers() {
    return store.snapshot().stream().map(BatchStore.Status::tier).toList();
  }

  private void insert(int batches) {
    IntStream.range(0, batches).forEach(unused -> store.insert(numbered(100, 100)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCopyIsTheCallersOwnAndExtractingRemoves(boolean spilled) {
    long id = store.insert(numbered(0, 100));
    long other = store.insert(numbered(500, 3));
    if (spilled) {
      store.spill(id);
    }
    store.copy(id).column(0).clear();
    assertThat(numbers(store.read(id))).isEqualTo(range(0, 100));
    assertThat(tiers()).containsExactly(spilled ? Tier.DISK : Tier.HOST, Tier.HOST);
    Batch extracted = store.extract(id);
    assertThat(extracted.column(0).size()).isEqualTo(100);
    assertThat(numbers(extracted)).isEqualTo(range(0, 100));
    assertThat(store.snapshot()).extracting(BatchStore.Status::id).containsExactly(other);
    assertThatThrownBy(() -> store.extract(id)).hasMessageContaining("no batch " + id);
  }

  @Test
  void aBatchGoesDownOneTierAtATime() {
    OnDevice device = new OnDevice();
    device.letGo.complete(true);
    long id = store.insert(device);
    assertThat(store.snapshot()).containsExactly(new BatchStore.Status(id, Tier.DEVICE, 100, 777));
    assertThat(budget.used()).isZero();

    assertThat(store.spill(id)).isEqualTo(777);
    assertThat(store.snapshot()).containsExactly(new BatchStore.Status(id, Tier.HOST, 100, BATCH));
    assertThat(budget.used()).isEqualTo(BATCH);

    assertThat(store.spill(id)).isEqualTo(BATCH);
    assertThat(store.snapshot())
        .containsExactly(new BatchStore.Status(id, Tier.DISK, 100, store.spilledBytes()));
    assertThat(budget.used()).isZero();

    assertThat(store.spill(id)).as("already spilled").isZero();
    assertThat(numbers(store.extract(id))).isEqualTo(range(100, 100));
    assertThat(store.spill(id)).as("gone").isZero();
    assertThat(device.timesFreed).hasValue(1);
  }

  @Test
  void spillingABatchInUseReturnsZeroWithoutWaiting() {
    OnDevice device = new OnDevice();
    long id = store.insert(device);
    CompletableFuture<Batch> copy = CompletableFuture.supplyAsync(() -> store.copy(id));
    device.asked.join();
    assertThat(store.spill(id)).isZero();
    assertThat(store.spill(Tier.DEVICE, Long.MAX_VALUE)).isZero();
    device.letGo.complete(true);
    assertThat(numbers(copy.join())).isEqualTo(range(100, 100));
    store.close();
    assertThat(device.timesFreed).hasValue(1);
  }

  @Test
  void aStatedAmountIsSpilledFromTheOldest() {
    insert(4);
    assertThat(store.spill(Tier.HOST, 0)).isZero();
    assertThat(store.spill(Tier.HOST, BATCH + 1)).isEqualTo(2 * BATCH);
    assertThat(tiers()).containsExactly(Tier.DISK, Tier.DISK, Tier.HOST, Tier.HOST);
    assertThat(store.spill(Tier.HOST, Long.MAX_VALUE)).isEqualTo(2 * BATCH);
  }

  @Test
  void pressureDecidesHowMuchIsSpilled() {
    insert(11);
    assertThat(store.hostBytes()).as("five sixths of the limit").isEqualTo(10 * BATCH);
    assertThat(store.relievePressure()).isZero();
    budget.setLimit(6 * BATCH);
    assertThat(store.relievePressure()).isEqualTo(5 * BATCH);
  }

  @Test
  void aReservationSpillsJustEnough() {
    insert(10);
    try (MemoryAccount account = budget.openAccount()) {
      MemoryAccount.Reservation sort = account.reserve("a sort");
      assertThatThrownBy(() -> sort.add(13 * BATCH)).hasMessageContaining("a sort");
      assertThat(store.spilledBytes()).as("for a request that cannot be met").isZero();
      sort.add(9 * BATCH);
      assertThat(store.hostBytes()).isEqualTo(3 * BATCH);
    }
  }

  @Test
  void aStoredBatchDoesNotKeepALargeDictionary() {
    Vector dictionary = numbered(0, 50_000).column(1);
    dictionary.freeze();
    BytesVector coded = new BytesVector();
    coded.gather(dictionary, new int[] {7, 49_999}, 2);
    BytesVector kept =
        (BytesVector) store.read(store.insert(new Batch(new Vector[] {coded}, 2, 0))).column(0);
    assertThat(tiers()).containsExactly(Tier.HOST);
    assertThat(kept.data()).hasSize("row 7row 49999".length());
    assertThat(kept.getString(1)).isEqualTo("row 49999");
  }

  @Test
  void filesArePrivateAndHaveNoName() throws IOException {
    assumeTrue(Files.isDirectory(DESCRIPTORS), "The system does not list descriptors");
    store.spill(store.insert(numbered(0, 100)));
    assertThat(openFiles()).hasSize(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(openFiles().get(0))))
        .isEqualTo("rw-------");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void whatACrashLeftIsRemovedAtTheNextStart(@TempDir Path used) throws IOException {
    Files.writeString(used.resolve("basalt-1.spill"), "rows");
    Files.setLastModifiedTime(
        Files.createFile(used.resolve("basalt-2.spill")), FileTime.fromMillis(1000));
    Path beingOpened = Files.createFile(used.resolve("basalt-3.spill"));
    Path foreign = Files.writeString(used.resolve("other.spill"), "not ours");
    new MemoryBudget(1).setSpillDirectory(used);
    try (Stream<Path> left = Files.list(used)) {
      assertThat(left).containsExactlyInAnyOrder(beingOpened, foreign);
    }
  }

  @Test
  void aFailedSpillLosesNothing() throws IOException {
    Path file = Files.createFile(folder.resolve("not a folder"));
    budget.setSpillDirectory(file);
    long id = store.insert(numbered(0, 100));
    assertThatThrownBy(() -> store.spill(id))
        .hasMessageContainingAll("not a folder", "temp_directory");
    assertThatThrownBy(() -> store.insert(numbered(0, 10_000)))
        .hasMessageContaining("temp_directory");
    assertThat(tiers()).containsExactly(Tier.HOST);
    assertThat(numbers(store.read(id))).isEqualTo(range(0, 100));
    Files.delete(file);
  }

  @Test
  void aFullDiskIs53100AndLosesNothing() {
    SpillFiles full =
        new SpillFiles(
            () -> folder,
            path ->
                new RandomAccessFile(path.toFile(), "rw") {
                  @Override
                  public void write(byte[] bytes, int start, int length) throws IOException {
                    throw new IOException("No space left on device");
                  }
                });
    try (BatchStore failing = new BatchStore(budget, Tier.HOST, full)) {
      long id = failing.insert(numbered(0, 100));
      assertThatThrownBy(() -> failing.spill(id))
          .hasMessageContainingAll(folder.toString(), "temp_directory", "memory_limit")
          .isInstanceOfSatisfying(
              BasaltException.class, e -> assertThat(e.code().sqlState()).isEqualTo("53100"));
      assertThat(numbers(failing.extract(id))).isEqualTo(range(0, 100));
    }
  }

  @Test
  void threadsThatStoreSpillAndReserveLoseNothingAndKeepTheLimit() {
    Batches.onThreads(
        6,
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          Map<Long, Long> firstRows = new HashMap<>();
          List<Long> ids = new ArrayList<>();
          try (MemoryAccount account = budget.openAccount()) {
            MemoryAccount.Reservation working = account.reserve("a test");
            for (int step = 0; step < Integer.getInteger("store.steps", 600); step++) {
              long id = ids.isEmpty() ? 0 : ids.get(random.nextInt(ids.size()));
              switch (ids.isEmpty() ? 0 : random.nextInt(7)) {
                case 0, 1 -> {
                  long first = random.nextLong(-1000, 1000);
                  ids.add(store.insert(numbered(first, 50)));
                  firstRows.put(ids.get(ids.size() - 1), first);
                }
                case 2 -> {
                  assertThat(numbers(store.extract(id))).isEqualTo(range(firstRows.get(id), 50));
                  ids.remove(id);
                }
                case 3 ->
                    assertThat(numbers(store.copy(id))).isEqualTo(range(firstRows.get(id), 50));
                case 4 -> store.spill(id + random.nextInt(3));
                case 5 -> store.spill(Tier.HOST, random.nextLong(BATCH));
                default -> working.resize(random.nextLong(2 * BATCH));
              }
              assertThat(budget.used()).isBetween(0L, budget.limit());
            }
          }
        });
    assertThat(store.spilledBytes()).isPositive();
    assertThat(budget.used()).isEqualTo(store.hostBytes());
  }
}
