package dev.basalt.core.spill;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BatchCodec;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Batches that may be spilled while nobody is using them. Those on the heap are charged to the
 * budget, which spills them, on the thread of whoever needs the room, when it runs short.
 * Thread-safe.
 */
public final class BatchStore implements AutoCloseable {
  /** About what a batch's objects take besides their arrays, for each column. */
  private static final int COLUMN_BYTES = 128;

  private final MemoryBudget budget;
  private final SpillFiles files;
  private final boolean keepsOnHost;
  private final AtomicLong lastId = new AtomicLong();
  private final Map<Long, Entry> entries = new ConcurrentHashMap<>();
  // The candidates for spilling, by id and so by age.
  private final NavigableMap<Long, Entry> onDevice = new ConcurrentSkipListMap<>();
  private final NavigableMap<Long, Entry> onHost = new ConcurrentSkipListMap<>();
  private final AtomicLong hostBytes = new AtomicLong();
  private volatile boolean closed;

  /** A batch's size where it is now. */
  public record Status(long id, Tier tier, int rows, long bytes) {}

  /**
   * Its lock is held while it is in use. It has one of its three forms, or none once it is gone.
   */
  private static final class Entry {
    final ReentrantLock lock = new ReentrantLock();
    volatile Status status;
    @Nullable DeviceBatch device;
    @Nullable Batch host;
    SpillFiles.@Nullable Extent disk;

    Entry(Status status) {
      this.status = status;
    }
  }

  /** It takes part in the budget's spilling until it is closed. */
  public BatchStore(MemoryBudget budget) {
    this(budget, Tier.HOST);
  }

  /** A store that keeps batches from the heap no higher than the given tier. */
  public BatchStore(MemoryBudget budget, Tier highest) {
    this(budget, highest, new SpillFiles(budget::spillDirectory));
  }

  BatchStore(MemoryBudget budget, Tier highest, SpillFiles files) {
    this.keepsOnHost = highest != Tier.DISK;
    this.budget = budget;
    this.files = files;
    budget.register(this);
  }

  /** What the budget is charged for a batch on the heap. */
  public static long footprint(Batch batch) {
    return batch.bytes()
        + batch.dictionaryBytes()
        + (long) COLUMN_BYTES * (1 + batch.columns().length);
  }

  /**
   * Takes over a batch, which nobody may change again and which must borrow from no vector that
   * will change. If the budget has no room for it, it goes straight to disk.
   */
  public long insert(Batch batch) {
    Entry entry = new Entry(new Status(lastId.incrementAndGet(), Tier.HOST, batch.size(), 0));
    return add(entry, () -> keep(entry, batch));
  }

  public long insert(DeviceBatch batch) {
    long id = lastId.incrementAndGet();
    Entry entry = new Entry(new Status(id, Tier.DEVICE, batch.rowCount(), batch.bytes()));
    return add(
        entry,
        () -> {
          entry.device = batch;
          onDevice.put(id, entry);
        });
  }

  private long add(Entry entry, Runnable fill) {
    long id = entry.status.id();
    entry.lock.lock();
    try {
      entries.put(id, entry);
      fill.run();
    } catch (RuntimeException | Error e) {
      remove(entry);
      throw e;
    } finally {
      entry.lock.unlock();
    }
    if (closed) {
      discard(id);
      throw new IllegalStateException("The store is closed");
    }
    return id;
  }

  private void keep(Entry entry, Batch given) {
    Batch batch = keepsOnHost ? given.detached() : given;
    long bytes = footprint(batch);
    if (keepsOnHost && budget.tryTakeSpillable(bytes)) {
      entry.host = batch;
      entry.status = new Status(entry.status.id(), Tier.HOST, batch.size(), bytes);
      hostBytes.addAndGet(bytes);
      onHost.put(entry.status.id(), entry);
    } else {
      write(entry, batch);
    }
  }

  private void write(Entry entry, Batch batch) {
    SpillFiles.Extent extent = files.write(BatchCodec.encode(batch));
    dropFromHost(entry);
    entry.disk = extent;
    entry.status = new Status(entry.status.id(), Tier.DISK, batch.size(), extent.length());
  }

  private void dropFromHost(Entry entry) {
    if (entry.host != null) {
      entry.host = null;
      onHost.remove(entry.status.id());
      hostBytes.addAndGet(-entry.status.bytes());
      budget.giveBackSpillable(entry.status.bytes());
    }
  }

  /** Removes a batch and hands it over. The caller pays for it from now on. */
  public Batch extract(long id) {
    return use(
        id,
        entry -> {
          Batch batch = load(entry);
          remove(entry);
          return batch;
        });
  }

  /** A batch to read and not to change. The stored one stays in its tier. */
  public Batch read(long id) {
    return use(id, this::load);
  }

  /** As {@link #read}, but the caller's own. */
  public Batch copy(long id) {
    return use(id, entry -> entry.host == null ? load(entry) : entry.host.copy());
  }

  private Batch use(long id, Function<Entry, Batch> action) {
    Entry entry = entries.get(id);
    if (entry != null) {
      entry.lock.lock();
      try {
        if (entries.containsKey(id)) {
          return action.apply(entry);
        }
      } finally {
        entry.lock.unlock();
      }
    }
    throw new IllegalArgumentException("The store has no batch " + id);
  }

  private Batch load(Entry entry) {
    if (entry.host != null) {
      return entry.host;
    }
    return entry.device != null
        ? entry.device.toHost()
        : BatchCodec.decode(files.read(requireNonNull(entry.disk)));
  }

  /** Removes a batch, if it is still there. */
  public void discard(long id) {
    Entry entry = entries.get(id);
    if (entry != null) {
      entry.lock.lock();
      try {
        remove(entry);
      } finally {
        entry.lock.unlock();
      }
    }
  }

  private void remove(Entry entry) {
    entries.remove(entry.status.id());
    dropFromHost(entry);
    dropFromDevice(entry);
    if (entry.disk != null) {
      files.free(entry.disk);
      entry.disk = null;
    }
  }

  private void dropFromDevice(Entry entry) {
    if (entry.device != null) {
      onDevice.remove(entry.status.id());
      entry.device.free();
      entry.device = null;
    }
  }

  /**
   * Moves a batch one tier down, and returns the bytes that this frees in the tier that it left.
   * For one that is in use, gone or already on disk, it returns 0 without waiting.
   */
  public long spill(long id) {
    Entry entry = entries.get(id);
    return entry == null ? 0 : spill(entry, entry.status.tier());
  }

  private long spill(Entry entry, Tier from) {
    if (entry.lock.isHeldByCurrentThread() || !entry.lock.tryLock()) {
      return 0;
    }
    try {
      long bytes = entry.status.bytes();
      if (from == Tier.HOST && entry.host != null) {
        write(entry, entry.host);
      } else if (from == Tier.DEVICE && entry.device != null) {
        keep(entry, entry.device.toHost());
        dropFromDevice(entry);
      } else {
        return 0;
      }
      return bytes;
    } finally {
      entry.lock.unlock();
    }
  }

  /**
   * Spills the oldest batches of a tier until so many bytes are free or none can go. Returns how
   * many.
   */
  public long spill(Tier from, long bytes) {
    long freed = 0;
    if (from != Tier.DISK) {
      Iterator<Entry> oldest = (from == Tier.HOST ? onHost : onDevice).values().iterator();
      while (freed < bytes && oldest.hasNext()) {
        freed += spill(oldest.next(), from);
      }
    }
    return freed;
  }

  /** Spills as much from the heap as the budget's present pressure calls for. */
  public long relievePressure() {
    return spill(Tier.HOST, budget.pressure());
  }

  /** Every batch, oldest first. */
  public List<Status> snapshot() {
    return entries.values().stream()
        .map(entry -> entry.status)
        .sorted(Comparator.comparingLong(Status::id))
        .toList();
  }

  public long hostBytes() {
    return hostBytes.get();
  }

  /** All that has gone to disk so far. */
  public long spilledBytes() {
    return files.bytesWritten();
  }

  /** Frees every batch and file. Safe to repeat. */
  @Override
  public void close() {
    closed = true;
    try {
      entries.keySet().forEach(this::discard);
    } finally {
      budget.unregister(this);
      files.close();
    }
  }
}
