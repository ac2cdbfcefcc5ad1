package dev.basalt.storage.file;

import dev.basalt.core.vector.Vector;

/**
 * One thread's cursor over splits, a run of rows at a time.
 *
 * <p>A scan asks for a run's columns one by one: first those that filters test, then the others for
 * the rows that are left, or not at all if none is. So a format that can should do nothing in
 * {@link #next} but count, and decode, skip and even fetch a column's bytes only when asked. Each
 * column is asked for at most once in a run. Text that comes {@linkplain BytesVector#editCodes
 * coded}, with the same frozen dictionary from run to run, is filtered and grouped once for each
 * entry; such a dictionary is never reused for other entries.
 *
 * <p>Values must be valid for their type: well-formed UTF-8, decimals within their precision, dates
 * and times in range, map keys distinct and not NULL.
 */
public interface SplitReader {
  /** Moves to the start of a split. The one before may not have been read to its end. */
  void open(Split split);

  /**
   * Moves to the next run and returns its length, from 1 to {@code maxRows}, or 0 at the split's
   * end. Runs may be short, to bound the bytes of long values.
   */
  int next(int maxRows);

  /**
   * All the run's values of a column, in a vector of the reader's, valid until the next run.
   *
   * @param index a position among the selected columns
   */
  Vector column(int index);

  /**
   * The values of the run's rows {@code rows[0]} to {@code rows[count - 1]}, which ascend and are
   * at least one.
   *
   * @param spare a vector of the column's type, which may be overwritten and returned
   */
  default Vector column(int index, int[] rows, int count, Vector spare) {
    spare.gather(column(index), rows, count);
    return spare;
  }

  /**
   * As {@link #next}, and appends the whole run to a vector for each selected column. COPY FROM
   * fills row groups with it, so a parser that can append in place saves a copy.
   */
  default int appendNext(int maxRows, Vector[] into) {
    int count = next(maxRows);
    for (int index = 0; index < into.length && count > 0; index++) {
      into[index].appendRange(column(index), 0, count);
    }
    return count;
  }
}
