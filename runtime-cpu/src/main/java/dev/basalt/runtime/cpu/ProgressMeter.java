package dev.basalt.runtime.cpu;

import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.Series;
import dev.basalt.core.runtime.Progress;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Pipeline;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reports a plan's progress as the share of its leaves' rows that has been through a pipeline. */
final class ProgressMeter implements Source {
  private final Source source;
  private final Progress progress;
  private final Integer leaf;
  private int morsels;

  private ProgressMeter(Source source, Progress progress, int leaf) {
    this.source = source;
    this.progress = progress;
    this.leaf = leaf;
  }

  /** Announces every leaf before any is read, so that the figure never falls. */
  static void announce(PlanNode node, QueryContext context) {
    double rows = rows(node, context);
    if (rows > 0) {
      context.cancellation().progress().expect(node.id(), rows);
    }
    for (PlanNode input : node.inputs()) {
      announce(input, context);
    }
  }

  private static double rows(PlanNode node, QueryContext context) {
    if (node instanceof Scan scan
        && context.catalog().find(scan.table()).orElse(null) instanceof TableSnapshot table) {
      return (double) table.rowCount();
    }
    if (node instanceof FileScan scan) {
      return (double) context.catalog().files().open(scan.source()).estimatedRows();
    }
    if (node instanceof Series series
        && series.start() instanceof Literal start
        && series.stop() instanceof Literal stop
        && series.step() instanceof Literal step
        && start.value() instanceof Number first
        && stop.value() instanceof Number last
        && step.value() instanceof Number stride) {
      return Math.floor((last.doubleValue() - first.doubleValue()) / stride.doubleValue()) + 1;
    }
    return 0;
  }

  /** The node's flow, counted if it reads a leaf. A scan does the work of a filter above it. */
  static Flow metered(PlanNode node, Flow flow, QueryContext context) {
    PlanNode read = node instanceof Filter filter ? filter.input() : node;
    if (!(read instanceof Scan || read instanceof Series) || flow.pipelines().size() != 1) {
      return flow;
    }
    Pipeline only = flow.pipelines().get(0);
    Source meter = new ProgressMeter(only.source(), context.cancellation().progress(), read.id());
    return new Flow(
        flow.layout(), List.of(new Pipeline(meter, only.operators())), flow.facts(), flow.memory());
  }

  @Override
  public int start() {
    morsels = source.start();
    if (morsels == 0) {
      progress.advance(leaf, 1);
    }
    return morsels;
  }

  @Override
  public Reader newReader() {
    Reader reader = source.newReader();
    return new Reader() {
      private boolean counted;

      @Override
      public void seek(int morsel) {
        counted = false;
        reader.seek(morsel);
      }

      @Override
      public @Nullable Batch next() {
        Batch batch = reader.next();
        if (batch == null && !counted) {
          counted = true;
          progress.advance(leaf, 1.0 / morsels);
        }
        return batch;
      }
    };
  }
}
