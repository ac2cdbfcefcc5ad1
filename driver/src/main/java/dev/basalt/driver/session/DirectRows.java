package dev.basalt.driver.session;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.planner.Command;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an INSERT that reads no table, for each of a batch's bindings in turn. Where the plan
 * only lists values, no runtime is started. A value that fills a column by itself is cast to the
 * column's type, so no mix of types and NULLs among those needs a new plan.
 */
final class DirectRows implements BatchStream {
  /** The statement, which can be planned and run for any values. */
  interface Source {
    Binder.Bound bind(List<Literal> values);

    /** Ends the stream that was started before. */
    BatchStream start(Binder.Bound bound);
  }

  private static final Literal UNTYPED = Literal.nullOf(DataType.NULL);
  private static final int MOST_PLANS = 256;

  private final Source source;
  private final List<List<Literal>> bindings;
  private final long[] counts;
  private final ExecutionTime time;
  private final ParameterCasts casts;
  private final Vector[] columns;
  private final @Nullable ValueRows unbound;
  private final BitSet bare;
  private final IdentityHashMap<Command, Optional<ValueRows>> byPlan = new IdentityHashMap<>();
  private @Nullable BatchStream running;
  private int binding;
  private long sequence;

  /** The plan was made with no parameter's type known. Each count receives its binding's rows. */
  DirectRows(
      Plan plan, Source source, List<List<Literal>> bindings, long[] counts, ExecutionTime time) {
    this.source = source;
    this.bindings = bindings;
    this.counts = counts;
    this.time = time;
    this.casts = new ParameterCasts(time);
    this.columns = Vector.of(plan.outputs().stream().map(out -> out.column().type()).toList());
    this.unbound = ValueRows.of(time.bind(plan));
    this.bare = unbound == null ? new BitSet() : unbound.bareParameters();
  }

  @Override
  public @Nullable Batch next() {
    for (Vector column : columns) {
      column.clear();
    }
    try {
      while (columns[0].size() < Batch.TARGET_SIZE && binding < counts.length) {
        step();
      }
    } catch (BasaltException e) {
      throw e.isDataError() && counts.length > 1
          ? e.at("in entry %s of the batch".formatted(binding + 1))
          : e;
    }
    return columns[0].size() == 0 ? null : new Batch(columns, columns[0].size(), sequence++);
  }

  private void step() {
    List<Literal> values = bindings.get(binding);
    if (running != null) {
      pull(running);
    } else if (unbound != null && bare.cardinality() == unbound.parameterCount()) {
      Binder.checkCount(unbound.parameterCount(), values.size());
      append(unbound, values);
    } else {
      plan(values);
    }
  }

  /** The types of the values that are operands decide what their expressions mean. */
  private void plan(List<Literal> values) {
    List<Literal> operands = new ArrayList<>(values);
    bare.stream().forEach(index -> operands.set(index, UNTYPED));
    Binder.Bound bound = source.bind(operands);
    if (byPlan.size() > MOST_PLANS) {
      byPlan.clear();
    }
    ValueRows rows = byPlan.computeIfAbsent(bound.command(), this::list).orElse(null);
    if (rows == null) {
      counts[binding] = 0;
      running = source.start(source.bind(values));
    } else {
      List<Literal> parameters = new ArrayList<>(bound.parameters());
      bare.stream().forEach(index -> parameters.set(index, values.get(index)));
      append(rows, parameters);
    }
  }

  private Optional<ValueRows> list(Command command) {
    return Optional.ofNullable(ValueRows.of(time.bind(((Command.Insert) command).source())))
        .filter(rows -> bare.stream().allMatch(rows.bareParameters()::get));
  }

  private void append(ValueRows rows, List<Literal> parameters) {
    rows.append(parameters, casts, columns);
    counts[binding++] = rows.rowCount();
  }

  private void pull(BatchStream stream) {
    Batch batch = stream.next();
    if (batch == null) {
      running = null;
      binding++;
      return;
    }
    for (int column = 0; column < columns.length; column++) {
      columns[column].appendRange(batch.column(column), 0, batch.size());
    }
    counts[binding] += batch.size();
  }

  /** The execution that started the streams closes them. */
  @Override
  public void close() {}
}
