package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates a morsel at a time, when equal values of one key are adjacent. Only the groups with a
 * morsel's first or last value of that key can have rows elsewhere: those go on to an ordinary
 * {@link Aggregation}, and the rest are final at once. If memory runs short, all the groups so far
 * go on, and the rest of the morsel counts as a new one.
 */
final class ClusteredAggregator implements Cursor {
  private final Cursor input;
  private final int clusteredKey;
  private final LocalTable table;
  private final LocalTable edges;
  private final int[] inner;
  private final int[] outer;
  private long sequence;
  private Groups.Results results;
  private boolean emitting;
  private int nextGroup;

  // The clustered key's value in the morsel's first row and in its latest.
  private final Vector firstValue;
  private final Vector lastValue;
  private final int keyPosition;

  ClusteredAggregator(
      Cursor input, Update update, int clusteredKey, Aggregation aggregation, Tuning tuning) {
    this.input = input;
    this.clusteredKey = clusteredKey;
    this.table = aggregation.newLocal(update, update.keys().size() == 1);
    this.edges = aggregation.newLocal(update, false);
    this.results = table.groups().newResults();
    this.firstValue = table.groups().table().keys()[clusteredKey].newEmpty();
    this.lastValue = firstValue.newEmpty();
    this.keyPosition = update.layout().indexOf(update.keys().get(clusteredKey));
    this.inner = new int[tuning.batchRows()];
    this.outer = new int[tuning.batchRows()];
  }

  @Override
  public @Nullable Batch next() {
    if (!emitting) {
      Batch batch = input.next();
      if (batch != null) {
        if (batch.size() > 0) {
          add(batch);
        }
        return NO_ROWS;
      }
      emitting = true;
      nextGroup = 0;
    }
    if (nextGroup == table.groups().size()) {
      emitting = false;
      table.clear();
      return null;
    }
    return emit();
  }

  private void add(Batch batch) {
    if (table.groups().size() == 0) {
      firstValue.clear();
      firstValue.appendRange(batch.column(keyPosition), 0, 1);
    }
    lastValue.clear();
    lastValue.appendRange(batch.column(keyPosition), batch.size() - 1, 1);
    sequence = batch.sequence();
    table.updater().add(batch);
    if (!table.tryMakeRoom()) {
      table.evict();
      results = table.groups().newResults();
    }
  }

  private Batch emit() {
    Groups groups = table.groups();
    Vector values = groups.table().keys()[clusteredKey];
    int end = Math.min(groups.size(), nextGroup + inner.length);
    int innerCount = 0;
    int outerCount = 0;
    for (int group = nextGroup; group < end; group++) {
      if (isEdge(values, group)) {
        outer[outerCount++] = group;
      } else {
        inner[innerCount++] = group;
      }
    }
    nextGroup = end;
    if (outerCount > 0) {
      edges.groups().merge(groups.partial(outer, 0, outerCount));
      if (!edges.tryMakeRoom()) {
        edges.evict();
      }
    }
    return results.of(inner, innerCount, sequence);
  }

  private boolean isEdge(Vector values, int group) {
    if (values instanceof LongVector longs) {
      // A clustered key has no NULLs, and equal low words at worst send a group the long way.
      return longs.get(group) == ((LongVector) firstValue).get(0)
          || longs.get(group) == ((LongVector) lastValue).get(0);
    }
    return values.same(group, firstValue, 0) || values.same(group, lastValue, 0);
  }
}
