package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.sort.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate that needs its frames' values, over a stored partition. It holds the stretch of its
 * own columns that covers a page and the page's frames, and runs on that as on a partition in
 * memory: cutting off rows that are in no frame changes no frame. For one thread.
 */
final class HeldFrames implements PagedCall {
  private final AggregateCall call;
  private final StoredPartition partition;
  private final Pages pages;
  private final MemoryAccount.Reservation memory;
  private Computation.@Nullable Evaluation evaluation;
  private int first;
  private int end;

  HeldFrames(AggregateCall call, StoredPartition partition) {
    this.call = call;
    this.partition = partition;
    pages = partition.pages;
    memory = partition.execution.reserve(holder(call));
  }

  static String holder(AggregateCall call) {
    return "a window that holds a frame's values for "
        + call.measure().function()
        + (call.measure().distinct() ? "(DISTINCT)" : "");
  }

  @Override
  public boolean holdsRows() {
    return true;
  }

  @Override
  public void compute(PageRows page, Vector result) {
    Frames frames = new Frames(call.frame(), page, KeptRows.all(page));
    frames.find(page.first(), page.count());
    int low = page.first();
    int high = low + page.count();
    for (int i = 0; i < page.count(); i++) {
      if (frames.size(i) > 0) {
        low = Math.min(low, frames.starts[0][i]);
        high = Math.max(high, frames.ends[frames.pieces() - 1][i]);
      }
    }
    if (evaluation == null || low < first || high > end) {
      // Going further spreads the cost of preparing over more pages.
      int last = FrameEdge.clamp((long) high + (high - low) / 2, 0, pages.rows() - 1);
      evaluation = null;
      evaluation = load(pages.of(low), pages.of(last) + 1);
    }
    evaluation.compute(page.first() - first, page.count(), result);
  }

  private Computation.Evaluation load(int firstPage, int endPage) {
    memory.release();
    int[] positions = partition.shape.positionsWithOrder(call.inputs());
    List<Batch> batches = new ArrayList<>();
    for (int page = firstPage; page < endPage; page++) {
      Batch all = pages.read(page);
      Batch own = new Batch(Flow.columns(all, positions), all.size(), 0);
      memory.add(Tables.bytes(own));
      batches.add(own);
    }
    first = pages.start(firstPage);
    end = pages.start(endPage);
    List<DataType> types = Exprs.types(partition.shape.layout());
    List<DataType> ownTypes = Arrays.stream(positions).mapToObj(types::get).toList();
    Batch table = Tables.join(batches, ownTypes, memory, partition.execution);
    Batch rows = Pages.spread(table, positions, Vector.of(types));
    return call.prepare(partition.alone(rows, memory)).newEvaluation();
  }

  @Override
  public void release() {
    evaluation = null;
    memory.release();
  }
}
