package dev.basalt.core.eval;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a function of one text column once for each dictionary entry, when that is less work.
 */
final class DictionaryEvaluator implements Evaluator {
  /**
   * A dictionary can be a whole column of a join or sort, and no budget covers what is kept here.
   */
  private static final long MAX_BYTES = 8 << 20;

  private final int position;
  private final DataType type;

  /** Reads the text as its only column. */
  private final Evaluator function;

  private final Vector result;
  private @Nullable BytesVector dictionary;
  private long rowsSeen;
  private boolean tried;

  // One value for each entry, and a last one for NULL.
  private @Nullable Vector byEntry;
  private int[] codesOrNull = {};

  DictionaryEvaluator(int position, DataType type, Evaluator function) {
    this.position = position;
    this.type = type;
    this.function = function;
    this.result = Vector.working(type);
  }

  @Override
  public Vector evaluate(Rows rows) {
    BytesVector text = (BytesVector) rows.column(position);
    int count = rows.size();
    if (text.dictionary() != dictionary) {
      dictionary = text.dictionary();
      rowsSeen = 0;
      tried = false;
      byEntry = null;
    }
    rowsSeen += count;
    if (dictionary != null && !tried && rowsSeen >= dictionary.size()) {
      tried = true;
      byEntry = evaluateEntries(dictionary);
    }
    if (byEntry == null) {
      return function.evaluate(new Batch(new Vector[] {text}, count, 0));
    }
    result.gather(byEntry, codes(text, byEntry.size() - 1), count);
    return result;
  }

  private @Nullable Vector evaluateEntries(BytesVector entries) {
    Vector values = Vector.of(type);
    Vector texts = entries.newEmpty();
    int[] codes = new int[Math.min(entries.size() + 1, Batch.TARGET_SIZE)];
    try {
      while (values.size() <= entries.size()) {
        int from = values.size();
        int count = Math.min(codes.length, entries.size() + 1 - from);
        Arrays.setAll(codes, i -> from + i < entries.size() ? from + i : -1);
        texts.gatherOrNull(entries, codes, count);
        values.appendRange(function.evaluate(new Batch(new Vector[] {texts}, count, 0)), 0, count);
        if (values.bytes() > MAX_BYTES) {
          return null;
        }
      }
    } catch (BasaltException e) {
      // The entry at fault may be one that no row reaching this expression has.
      return null;
    }
    values.freeze();
    return values;
  }

  private int[] codes(BytesVector text, int nullCode) {
    if (!text.mayHaveNulls()) {
      return text.codes();
    }
    if (codesOrNull.length < text.size()) {
      codesOrNull = new int[text.size()];
    }
    for (int row = 0; row < text.size(); row++) {
      codesOrNull[row] = text.isNull(row) ? nullCode : text.codes()[row];
    }
    return codesOrNull;
  }
}
