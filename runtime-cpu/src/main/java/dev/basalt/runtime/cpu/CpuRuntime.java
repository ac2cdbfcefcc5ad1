package dev.basalt.runtime.cpu;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.QueryRuntime;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs all of the IR on the database's worker threads. */
public final class CpuRuntime implements QueryRuntime {
  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public List<String> reasonsToDecline(PlanNode node) {
    return List.of();
  }

  @Override
  public BatchStream execute(Plan plan, QueryContext context) {
    Execution execution = new Execution(context);
    try {
      List<Column> outputs = plan.outputs().stream().map(Plan.Output::column).toList();
      PlanNode root = Parameters.bind(plan.root(), context.parameters());
      ProgressMeter.announce(root, context);
      BatchStream rows =
          execution.stream(new FlowPlanner(execution).flow(root, outputs, List.of()));
      return new BatchStream() {
        @Override
        public @Nullable Batch next() {
          return rows.next();
        }

        @Override
        public void recycle() {
          rows.recycle();
        }

        @Override
        public void close() {
          execution.close();
        }
      };
    } catch (RuntimeException | Error e) {
      execution.close();
      throw e;
    }
  }
}
