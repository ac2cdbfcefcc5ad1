package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.codegen.FusedLoop;
import dev.basalt.runtime.cpu.codegen.Fusion;
import dev.basalt.runtime.cpu.codegen.Terminal;
import dev.basalt.runtime.cpu.step.Selector;
import dev.basalt.runtime.cpu.step.Step;
import dev.basalt.runtime.cpu.step.StepRunner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's execution of an {@link Update} on its {@link Groups}. */
final class Updater {
  private record Feed(Accumulator accumulator, List<Evaluator> arguments) {
    void apply(Rows rows, int[] groupOfRow) {
      Vector[] values = new Vector[arguments.size()];
      Arrays.setAll(values, i -> arguments.get(i).evaluate(rows));
      accumulator.add(groupOfRow, values, rows.size());
    }
  }

  /** Measures that one loop feeds. */
  private record FusedFeeds(FusedLoop loop, List<Feed> feeds) {}

  private final Groups groups;
  private final @Nullable StepRunner keys;
  private final @Nullable GroupCache cache;
  private final Selector selector;
  private final List<FusedFeeds> fused = new ArrayList<>();
  private final List<Feed> unfused = new ArrayList<>();
  private final int[] groupOfRow;
  private final Selection chosen = new Selection();
  private final int[] chosenRows;
  private final int[] chosenGroups;
  private boolean matchesKeys = true;

  /** With {@code inRuns}, rows with equal keys must be adjacent. */
  Updater(Update update, Groups groups, boolean inRuns, Tuning tuning) {
    this.groups = groups;
    boolean grouped = !update.keys().isEmpty();
    keys =
        grouped
            ? new StepRunner(new Step(update.layout(), Literal.TRUE, update.keys()), tuning)
            : null;
    cache = grouped && !inRuns ? new GroupCache(groups.table(), tuning.batchRows()) : null;
    selector = new Selector(update.predicate(), update.layout(), tuning);
    groupOfRow = new int[tuning.batchRows()];
    chosenRows = new int[tuning.batchRows()];
    chosenGroups = new int[tuning.batchRows()];

    List<Feed> feeds = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    int weight = 0;
    for (Map.Entry<Integer, List<Expr>> measure : update.arguments().entrySet()) {
      List<Expr> arguments = measure.getValue();
      Feed feed =
          new Feed(
              groups.accumulators().get(measure.getKey()),
              arguments.stream().map(argument -> Evaluator.of(argument, update.layout())).toList());
      Expr value = Update.loopValue(arguments);
      if (!Update.loopCanFeed(feed.accumulator(), arguments)
          || Fusion.weight(value) > Fusion.MAX_WEIGHT) {
        unfused.add(feed);
        continue;
      }
      weight += Fusion.weight(value);
      if (weight > Fusion.MAX_WEIGHT) {
        addLoop(update, feeds, values, tuning);
        weight = Fusion.weight(value);
      }
      feeds.add(feed);
      values.add(value);
    }
    addLoop(update, feeds, values, tuning);
  }

  private void addLoop(Update update, List<Feed> feeds, List<Expr> values, Tuning tuning) {
    if (!feeds.isEmpty()) {
      Terminal terminal =
          Terminal.accumulators(feeds.stream().map(Feed::accumulator).toList(), keys != null);
      fused.add(
          new FusedFeeds(
              new FusedLoop(
                  update.layout(), update.predicate(), List.copyOf(values), terminal, tuning),
              List.copyOf(feeds)));
      feeds.clear();
      values.clear();
    }
  }

  void clearGroups() {
    groups.clear();
    if (cache != null) {
      cache.invalidate();
    }
  }

  /** If not, each row becomes a group of its own. The groups must be empty. */
  void setMatchesKeys(boolean matches) {
    matchesKeys = matches;
  }

  long cacheBytes() {
    return cache == null ? 0 : cache.bytes();
  }

  void add(Batch batch) {
    if (keys != null) {
      Vector[] keyValues = keys.apply(batch).columns();
      if (cache == null) {
        groups.table().numberRuns(keyValues, batch.size(), groupOfRow);
      } else if (matchesKeys) {
        cache.number(keyValues, batch.size(), groupOfRow);
      } else {
        groups.table().numberEach(keyValues, batch.size(), groupOfRow);
      }
    }
    groups.grow();
    for (FusedFeeds some : fused) {
      int result = some.loop().run(batch, groupOfRow);
      if (result < 0) {
        feedFrom(~result, batch, some.feeds());
      }
    }
    unfused.forEach(feed -> feed.apply(batch, groupOfRow));
  }

  /** The per-batch path, for the rows that a loop has not done. */
  private void feedFrom(int firstRow, Batch batch, List<Feed> feeds) {
    int passed = selector.select(batch, chosenRows);
    if (firstRow == 0 && passed == batch.size()) {
      feeds.forEach(feed -> feed.apply(batch, groupOfRow));
      return;
    }
    int count = 0;
    for (int i = 0; i < passed; i++) {
      if (chosenRows[i] >= firstRow) {
        chosenGroups[count] = groupOfRow[chosenRows[i]];
        chosenRows[count++] = chosenRows[i];
      }
    }
    if (count > 0) {
      Rows rows = chosen.of(batch, chosenRows, count);
      feeds.forEach(feed -> feed.apply(rows, chosenGroups));
    }
  }
}
