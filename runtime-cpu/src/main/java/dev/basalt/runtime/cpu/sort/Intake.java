package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.TableSize;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Takes in an operator's input. It holds the rows while there is room for the work on them, and
 * after that passes them all on to be stored.
 *
 * @param <T> the form in which a batch is held
 */
public final class Intake<T> {
  /** Splitting less than this for each row of a batch would take more memory than it saved. */
  private static final long MIN_BYTES_PER_BATCH_ROW = 128;

  private static final int MAX_DEPTH = 16;
  private static final int MAX_FORCED_DEPTH = 2;

  /** The most that an operator needs at once for so many rows of so many bytes. */
  public interface Peak {
    long of(long rows, long bytes);
  }

  private final Function<T, Batch> rowsOf;
  private final Peak peak;
  private final long floor;
  private final MemoryAccount.Reservation memory;
  private final Consumer<Batch> overflow;
  private final List<T> held = new ArrayList<>();
  private long rows;
  private long bytes;
  private volatile boolean spilled;

  /**
   * Starts empty.
   *
   * @param floor see {@link #floor}
   * @param overflow takes batches over, on any thread; those of one sequence come in order
   */
  public Intake(
      Function<T, Batch> rowsOf,
      Peak peak,
      long floor,
      MemoryAccount.Reservation memory,
      Consumer<Batch> overflow) {
    this.rowsOf = rowsOf;
    this.peak = peak;
    this.floor = floor;
    this.memory = memory;
    this.overflow = overflow;
  }

  /** How much to hold even beyond the allowance, of rows that have been split so many times. */
  public static long floor(int depth, Execution execution) {
    boolean forced = execution.context().tuning().spilling() != Tuning.Spilling.WHEN_NEEDED;
    if (depth >= (forced ? MAX_FORCED_DEPTH : MAX_DEPTH)) {
      return Long.MAX_VALUE;
    }
    return forced ? 0 : MIN_BYTES_PER_BATCH_ROW * execution.batchRows();
  }

  /** Runs the flow to its end, and returns whether its rows are held. */
  public boolean take(Flow input, Function<Batch, T> copy, TableSize size, Execution execution) {
    Sink sink =
        batch -> {
          if (spilled) {
            overflow.accept(batch.detached().copy());
          } else {
            add(copy.apply(batch), size);
          }
        };
    execution.drain(input, () -> sink);
    held.sort(Comparator.comparingLong(kept -> rowsOf.apply(kept).sequence()));
    return !spilled;
  }

  private void add(T kept, TableSize size) {
    Batch batch = rowsOf.apply(kept);
    synchronized (this) {
      if (!spilled) {
        long total = size.add(batch);
        if (reserve(peak.of(rows + batch.size(), total))) {
          held.add(kept);
          rows += batch.size();
          bytes = total;
          return;
        }
        size.release();
        spill();
      }
    }
    overflow.accept(batch.detached());
  }

  private boolean reserve(long total) {
    if (total > floor) {
      return memory.tryAdd(total - memory.bytes());
    }
    memory.resize(total);
    return true;
  }

  /** Gives up the rows that are held. */
  public synchronized void spill() {
    held.forEach(kept -> overflow.accept(rowsOf.apply(kept).detached()));
    held.clear();
    memory.release();
    spilled = true;
  }

  /** The batches, in the flow's order. */
  public List<T> held() {
    return held;
  }

  public synchronized long bytes() {
    return bytes;
  }
}
