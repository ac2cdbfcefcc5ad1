package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What some batches take, as they are or joined into one. A dictionary counts once, however many of
 * them use it, and a column stays coded while all of them use the same. For one thread at a time.
 */
public final class TableSize {
  private final Set<BytesVector> dictionaries = Collections.newSetFromMap(new IdentityHashMap<>());

  // By column, for those that have had one dictionary so far.
  private final Map<Integer, List<BytesVector>> coded = new HashMap<>();
  private final BitSet speltOut = new BitSet();
  private long bytes;

  /** The given columns count as plain text in any case, since their values will be copied. */
  public TableSize(int... copied) {
    for (int column : copied) {
      speltOut.set(column);
    }
  }

  /** Counts one more batch, and returns the total. */
  public long add(Batch batch) {
    bytes += BatchStore.footprint(batch) - batch.dictionaryBytes();
    for (int column = 0; column < batch.columns().length; column++) {
      if (batch.column(column) instanceof BytesVector text) {
        addText(column, text);
      } else {
        addSpelling(batch.column(column));
      }
    }
    return bytes;
  }

  private void addText(int column, BytesVector text) {
    BytesVector dictionary = text.dictionary();
    if (dictionary != null && dictionaries.add(dictionary)) {
      bytes += dictionary.bytes();
    }
    if (!speltOut.get(column)) {
      List<BytesVector> earlier = coded.computeIfAbsent(column, absent -> new ArrayList<>());
      if (dictionary != null && (earlier.isEmpty() || earlier.get(0).dictionary() == dictionary)) {
        earlier.add(text);
        return;
      }
      earlier.forEach(this::addSpelling);
      coded.remove(column);
      speltOut.set(column);
    }
    // Text that is not coded is counted already, and measuring it would take a pass.
    if (dictionary != null) {
      addSpelling(text);
    }
  }

  private void addSpelling(Vector column) {
    bytes += Math.max(0, column.plainBytes(0, column.size()) - column.bytes());
  }

  /** Lets go of the batches, once no more will be added. */
  public void release() {
    dictionaries.clear();
    coded.clear();
  }
}
