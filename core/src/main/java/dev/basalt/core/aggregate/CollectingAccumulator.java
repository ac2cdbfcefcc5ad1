package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An accumulator that holds its rows. All groups share one vector for each column, and the rows are
 * indexed by group when first read. The partial state is a list of a group's rows, in order.
 */
public abstract class CollectingAccumulator implements Accumulator {
  /** A row's place in the index, and the scratch space that orders it within its group. */
  private static final int WORKING_BYTES_PER_ROW = 16;

  private final List<DataType> types;
  private final DataType stateType;
  private final Vector[] columns;
  private final boolean ignoresNulls;
  private int[] groupOfRow = {};
  private int groupCount;

  // Coded text is small only until it is spilled, finished or mixed with another dictionary's.
  private long plainBytes;
  private @Nullable Partitions index;

  /** Holds the first arguments, which have these types. It may leave out NULLs of the first. */
  protected CollectingAccumulator(List<DataType> types, boolean ignoresNulls) {
    this.types = types;
    this.stateType = DataType.list(States.struct(types));
    this.columns = Vector.of(types);
    this.ignoresNulls = ignoresNulls;
  }

  /** The types of the columns that are held, which are the fields of a partial state's elements. */
  public final List<DataType> heldTypes() {
    return types;
  }

  /**
   * Starts on a group that is too large to hold. The fold takes the elements of its partial states,
   * by ascending value unless the function follows an order, and appends one row to the result.
   *
   * @param rows how many elements there will be
   */
  public abstract GroupFold fold(long rows, Vector result);

  protected final Vector[] columns() {
    return columns;
  }

  /** The rows of each group, in order of arrival. Several threads may be reading results. */
  protected final synchronized Partitions index() {
    if (index == null) {
      index = new Partitions(groupOfRow, columns[0].size(), groupCount);
    }
    return index;
  }

  @Override
  public final synchronized void grow(int groups) {
    if (groups > groupCount) {
      groupCount = groups;
      index = null;
    }
  }

  @Override
  public synchronized void clear() {
    index = null;
    plainBytes = 0;
    for (Vector column : columns) {
      column.clear();
    }
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    take(groups, arguments, count);
  }

  /** Takes in rows that have a column for each that is held. */
  void take(int[] groups, Vector[] source, int count) {
    int[] rows = new int[count];
    int kept = 0;
    for (int row = 0; row < count; row++) {
      rows[kept] = row;
      kept += ignoresNulls && source[0].isNull(row) ? 0 : 1;
    }
    append(groups, source, rows, kept);
  }

  final synchronized void append(int[] groups, Vector[] source, int[] rows, int count) {
    if (count == 0) {
      return;
    }
    int size = columns[0].size();
    if (count > groupOfRow.length - size) {
      groupOfRow =
          Arrays.copyOf(groupOfRow, Vector.grownLength(groupOfRow.length, (long) size + count));
    }
    for (int i = 0; i < count; i++) {
      groupOfRow[size + i] = groups[rows[i]];
    }
    for (int i = 0; i < columns.length; i++) {
      columns[i].appendRows(source[i], rows, 0, count);
      plainBytes += columns[i].plainBytes(size, count);
    }
    index = null;
  }

  final int groupOf(int row) {
    return groupOfRow[row];
  }

  @Override
  public final Vector partial(int[] groups, int from, int count) {
    Partitions rows = index();
    ListVector lists = (ListVector) Vector.of(stateType);
    StructVector elements = (StructVector) lists.elements();
    for (int i = from; i < from + count; i++) {
      int size = rows.size(groups[i]);
      for (int column = 0; column < columns.length && size > 0; column++) {
        elements
            .child(column)
            .appendRows(columns[column], rows.rows(), rows.start(groups[i]), size);
      }
      elements.finishRows(size);
      lists.finishRow();
    }
    return lists;
  }

  @Override
  public final void merge(int[] groups, Vector partial, int count) {
    ListVector lists = ((ListVector) partial).compact();
    int[] groupOfElement = new int[count == 0 ? 0 : lists.end(count - 1)];
    for (int row = 0; row < count; row++) {
      Arrays.fill(groupOfElement, lists.start(row), lists.end(row), groups[row]);
    }
    take(groupOfElement, States.children(lists.elements()), groupOfElement.length);
  }

  /** Makes the results of groups that have rows. Each call of {@link #finish} has its own. */
  interface Finisher {
    /**
     * Appends the result of the {@code count} rows from {@code rows[from]}, which it must not move.
     */
    void append(int[] rows, int from, int count);
  }

  /** Replaces the result with the finisher's value for each group, or NULL if it has no rows. */
  final void finishEach(int[] groups, int count, Vector result, Finisher finisher) {
    Partitions rows = index();
    result.clear();
    for (int i = 0; i < count; i++) {
      if (rows.size(groups[i]) == 0) {
        result.appendNull();
      } else {
        finisher.append(rows.rows(), rows.start(groups[i]), rows.size(groups[i]));
      }
    }
  }

  @Override
  public long bytes() {
    return arrayBytes() + (long) WORKING_BYTES_PER_ROW * columns[0].size() + 8L * groupCount;
  }

  @Override
  public long growthBytes() {
    return 2 * arrayBytes();
  }

  private long arrayBytes() {
    return Math.max(plainBytes, new Batch(columns, 0, 0).bytes()) + 4L * groupOfRow.length;
  }
}
