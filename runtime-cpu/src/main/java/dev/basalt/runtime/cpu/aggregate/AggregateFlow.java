package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import dev.basalt.runtime.cpu.codegen.Fusion;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import dev.basalt.runtime.cpu.step.FlowMaker;
import dev.basalt.runtime.cpu.step.Step;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Sets up one aggregation. The values of a DISTINCT measure are first grouped, with the keys, in an
 * aggregation of their own, whose result then feeds that measure.
 */
public final class AggregateFlow {
  private final Execution execution;
  private final Tuning tuning;
  private final List<Column> keyColumns;
  private final Column position;
  private final List<MeasureCall> calls = new ArrayList<>();
  private final List<Column> results = new ArrayList<>();

  private AggregateFlow(List<Column> keyColumns, Execution execution) {
    this.keyColumns = keyColumns;
    this.execution = execution;
    this.position = execution.temporary(DataType.BIGINT);
    this.tuning = execution.context().tuning();
  }

  public static Flow of(
      Aggregate aggregate, List<JoinFilter> filters, FlowMaker maker, Execution execution) {
    return new AggregateFlow(aggregate.keys(), execution).create(aggregate, filters, maker);
  }

  private Flow create(Aggregate aggregate, List<JoinFilter> filters, FlowMaker maker) {
    List<MeasureCall> measures =
        aggregate.measures().stream().map(measure -> MeasureCall.of(measure, position)).toList();
    List<Expr> values = new ArrayList<>(keyColumns);
    measures.forEach(measure -> values.addAll(measure.inputs()));
    values.removeIf(position::equals);
    FlowMaker.Unapplied input =
        maker.unapplied(aggregate.input(), values, JoinFilter.on(filters, keyColumns));
    List<Expr> keys = input.values().subList(0, keyColumns.size());
    Iterator<Expr> restated = input.values().listIterator(keys.size());
    List<Column> sources = new ArrayList<>(keyColumns);
    for (int i = 0; i < measures.size(); i++) {
      List<Expr> inputs = new ArrayList<>();
      for (Expr value : measures.get(i).inputs()) {
        inputs.add(value.equals(position) ? position : restated.next());
      }
      MeasureCall call = measures.get(i).on(inputs, input.flow().facts());
      if (!calls.contains(call)) {
        calls.add(call);
        results.add(aggregate.measures().get(i).output());
      }
      sources.add(results.get(calls.indexOf(call)));
    }
    Flow rows = input.flow();
    Expr predicate = input.predicate();
    if (!predicate.equals(Literal.TRUE) && !oneLoopCanFilter(predicate)) {
      rows = Step.apply(rows, predicate, List.copyOf(rows.layout()), rows.layout(), tuning);
      predicate = Literal.TRUE;
    }
    return aggregate(rows, predicate, keys).select(sources, aggregate.outputs());
  }

  private boolean needsPosition() {
    return calls.stream().anyMatch(call -> call.inputs().contains(position));
  }

  private Sink newSink(Aggregation aggregation, Update update) {
    Sink sink = aggregation.newSink(update);
    return needsPosition() ? new PositionSink(sink) : sink;
  }

  private boolean oneLoopCanFilter(Expr predicate) {
    return keyColumns.isEmpty()
        && calls.stream()
            .allMatch(
                call ->
                    !call.distinct() && Update.loopCanFeed(call.newAccumulator(), call.inputs()))
        && Fusion.fitsOneLoop(
            predicate, calls.stream().map(call -> Update.loopValue(call.inputs())).toList());
  }

  private Flow aggregate(Flow rows, Expr predicate, List<Expr> keys) {
    Map<Integer, List<Expr>> plain = new LinkedHashMap<>();
    Map<List<Expr>, List<Integer>> distinct = new LinkedHashMap<>();
    List<Supplier<Accumulator>> accumulators = new ArrayList<>();
    for (MeasureCall call : calls) {
      if (call.distinct()) {
        distinct
            .computeIfAbsent(call.inputs(), absent -> new ArrayList<>())
            .add(accumulators.size());
      } else {
        plain.put(accumulators.size(), call.inputs());
      }
      accumulators.add(call::newAccumulator);
    }
    Groups.Shape shape = new Groups.Shape(Exprs.types(keys), accumulators, Exprs.types(results));
    Aggregation aggregation = new Aggregation(shape, "an aggregation", execution);
    List<Column> layout =
        needsPosition() ? Flow.concat(rows.layout(), List.of(position)) : rows.layout();
    Update update = new Update(layout, predicate, keys, plain);
    List<Column> outputs = Flow.concat(keyColumns, results);
    if (!distinct.isEmpty()) {
      feedDistinct(rows, update, distinct, aggregation);
      return aggregation.finish(outputs, execution);
    }
    for (int key = 0; key < keys.size() && !needsPosition(); key++) {
      if (rows.facts().clustered().contains(keys.get(key))) {
        int clusteredKey = key;
        return rows.then(
                outputs,
                input -> new ClusteredAggregator(input, update, clusteredKey, aggregation, tuning))
            .followedBy(
                execution.parts(outputs, 1, (part, only) -> aggregation.finish(outputs, part)));
      }
    }
    execution.drain(rows, () -> newSink(aggregation, update));
    return aggregation.finish(outputs, execution);
  }

  private void feedDistinct(
      Flow rows, Update plain, Map<List<Expr>, List<Integer>> distinct, Aggregation aggregation) {
    List<Supplier<Sink>> sinks = new ArrayList<>();
    if (!plain.arguments().isEmpty()) {
      sinks.add(() -> newSink(aggregation, plain));
    }
    List<Aggregation> sets = new ArrayList<>();
    List<Runnable> secondPasses = new ArrayList<>();
    distinct.forEach(
        (arguments, measures) -> {
          List<Expr> values = Flow.concat(plain.keys(), arguments);
          Aggregation set =
              new Aggregation(
                  new Groups.Shape(Exprs.types(values), List.of(), List.of()),
                  "a DISTINCT aggregate",
                  execution);
          sets.add(set);
          sinks.add(() -> set.newSink(new Update(rows.layout(), Literal.TRUE, values, Map.of())));

          List<Column> layout =
              values.stream().map(value -> execution.temporary(value.type())).toList();
          int keyCount = plain.keys().size();
          Map<Integer, List<Expr>> fed = new LinkedHashMap<>();
          measures.forEach(
              measure -> fed.put(measure, List.copyOf(layout.subList(keyCount, layout.size()))));
          Update update =
              new Update(layout, Literal.TRUE, List.copyOf(layout.subList(0, keyCount)), fed);
          secondPasses.add(
              () -> {
                aggregation.endPass();
                execution.drain(set.finish(layout, execution), () -> aggregation.newSink(update));
              });
        });
    execution.<Sink>drain(
        rows,
        () -> {
          List<Sink> all = sinks.stream().map(Supplier::get).toList();
          return batch -> all.forEach(sink -> sink.write(batch));
        });
    sets.forEach(Aggregation::endPass);
    secondPasses.forEach(Runnable::run);
  }
}
