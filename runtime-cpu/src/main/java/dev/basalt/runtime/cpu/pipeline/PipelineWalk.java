package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.Batch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a flow's pipelines in turn. It plans each part when it gets there, and frees it on leaving.
 */
final class PipelineWalk implements AutoCloseable {
  // Guarded by this, since another thread may close the walk while a part is being planned.
  private final Deque<Level> levels = new ArrayDeque<>();
  private boolean closed;

  /** The pipelines that are left of the flow, or of a part and the execution that it has. */
  private record Level(Deque<Pipeline> pipelines, @Nullable Execution part) {}

  PipelineWalk(Flow flow) {
    levels.push(new Level(new ArrayDeque<>(flow.pipelines()), null));
  }

  /** The one before must have finished. Null after the last. */
  @Nullable Pipeline next() {
    while (true) {
      Level level;
      Pipeline pipeline;
      synchronized (this) {
        level = levels.peek();
        if (level == null) {
          checkOpen();
          return null;
        }
        pipeline = level.pipelines().poll();
        if (pipeline == null) {
          levels.pop();
        }
      }
      if (pipeline == null) {
        free(level);
      } else if (pipeline.source() instanceof Parts parts) {
        enter(parts, pipeline, level);
      } else {
        return pipeline;
      }
    }
  }

  private void enter(Parts parts, Pipeline standIn, Level outer) {
    parts.owner().context().cancellation().check();
    Execution part = parts.owner().openPart();
    boolean entered = false;
    try {
      Flow flow = parts.next().apply(part);
      if (flow == null) {
        return;
      }
      Deque<Pipeline> pipelines = new ArrayDeque<>();
      for (Pipeline inner : flow.then(flow.layout(), PipelineWalk::detaching).pipelines()) {
        pipelines.add(
            new Pipeline(inner.source(), Flow.concat(inner.operators(), standIn.operators())));
      }
      part.atEnd(flow::release);
      synchronized (this) {
        checkOpen();
        outer.pipelines().push(standIn);
        levels.push(new Level(pipelines, part));
        entered = true;
      }
    } finally {
      if (!entered) {
        part.close();
      }
    }
  }

  /** Whoever keeps a part's rows must not keep the part's memory with them. */
  private static Cursor detaching(Cursor input) {
    return () -> {
      Batch batch = input.next();
      return batch == null || batch.size() == 0 ? batch : batch.detached();
    };
  }

  private void checkOpen() {
    if (closed) {
      throw ErrorCode.CANCELLED.exception("The statement was closed");
    }
  }

  private static void free(Level level) {
    if (level.part() != null) {
      level.part().close();
    }
  }

  /** No task may be at work on the last pipeline. */
  @Override
  public void close() {
    List<Level> open;
    synchronized (this) {
      closed = true;
      open = List.copyOf(levels);
      levels.clear();
    }
    open.forEach(PipelineWalk::free);
  }
}
