package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.segment.PackedIntegers;
import dev.basalt.core.segment.PackedSegment;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests a predicate on one text column once for each dictionary entry, and then keeps rows by code.
 */
final class DictionaryFilter extends PackedFilter {
  private final Evaluator predicate;
  private @Nullable BytesVector dictionary;
  private IntegerSet codes = new IntegerSet(0, 0);
  private @Nullable Verdict verdict;
  private boolean nullPasses;

  DictionaryFilter(int ordinal, Column column, Expr predicate, RowFilter fallback) {
    super(ordinal, fallback);
    this.predicate = Evaluator.of(predicate, List.of(column));
  }

  @Override
  @Nullable Verdict prepare(PackedSegment packed) {
    BytesVector entries = packed.dictionary();
    if (entries == null || entries.size() == 0) {
      return null;
    }
    if (entries != dictionary) {
      dictionary = entries;
      try {
        verdict = test(entries);
      } catch (BasaltException e) {
        // The entry at fault may be one that only rows rejected by other filters have.
        verdict = null;
      }
    }
    return nullPasses && packed.statistics().nullCount() > 0 ? null : verdict;
  }

  private Verdict test(BytesVector entries) {
    int[] passing = new int[entries.size()];
    nullPasses = select(Values.single(DataType.VARCHAR, null), passing) > 0;
    int count = select(entries, passing);
    codes = new IntegerSet(0, entries.size() - 1);
    for (int i = 0; i < count; i++) {
      codes.add(passing[i]);
    }
    return count == 0 ? Verdict.NONE : count == entries.size() ? Verdict.ALL : Verdict.SOME;
  }

  private int select(Vector texts, int[] passing) {
    return Evaluator.trueRows(
        predicate.evaluate(new Batch(new Vector[] {texts}, texts.size(), 0)), passing);
  }

  @Override
  int keep(PackedIntegers integers, ScanRows rows) {
    return keepMembers(codes, integers, rows);
  }
}
