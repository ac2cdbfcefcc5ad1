package dev.basalt.storage.parquet.write;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.Arrays;

/** The levels of a column's values, on the way from the column down to one of its leaves. */
final class Entries {
  /** An entry's levels, row, code, hash and value. */
  private static final int BYTES_PER_ENTRY = 48;

  /** Marks an entry that ended further out, at a NULL or an empty list. */
  private static final int ENDED = -1;

  final int size;
  final int[] repetitions;
  final int[] definitions;
  private final int[] rows;

  /** Takes each leaf with its entries, and the values of those that have one. */
  interface Listener {
    void leaf(Shape.Leaf leaf, Entries entries, Vector values);
  }

  private Entries(int[] repetitions, int[] definitions, int[] rows) {
    this.size = rows.length;
    this.repetitions = repetitions;
    this.definitions = definitions;
    this.rows = rows;
  }

  /** An entry for each row of a row group, to serve each of its columns in turn. */
  static Entries ofRows(int count, MemoryAccount memory) {
    reserve(memory, count);
    return new Entries(new int[count], new int[count], new int[count]);
  }

  void shred(Shape shape, Vector column, MemoryAccount memory, Listener listener) {
    if (shape instanceof Shape.Leaf leaf && !column.mayHaveNulls() && column.size() == size) {
      Arrays.fill(definitions, leaf.definition());
      listener.leaf(leaf, this, column);
    } else {
      Arrays.fill(definitions, 0);
      Arrays.setAll(rows, row -> row);
      descend(shape, column, memory, listener);
    }
  }

  private static MemoryAccount.Reservation reserve(MemoryAccount memory, long count) {
    MemoryAccount.Reservation reservation = memory.reserve("writing a Parquet column");
    reservation.add(BYTES_PER_ENTRY * count);
    return reservation;
  }

  /** Overwrites these entries. */
  private void descend(Shape shape, Vector vector, MemoryAccount memory, Listener listener) {
    for (int i = 0; i < size; i++) {
      if (rows[i] == ENDED || vector.isNull(rows[i])) {
        rows[i] = ENDED;
      } else {
        definitions[i] = shape.definition();
      }
    }
    if (shape instanceof Shape.Struct struct) {
      for (int field = 0; field < struct.fields().size(); field++) {
        new Entries(repetitions, definitions.clone(), rows.clone())
            .descend(
                struct.fields().get(field), ((StructVector) vector).child(field), memory, listener);
      }
    } else if (shape instanceof Shape.Repeated list) {
      ListVector lists = (ListVector) vector;
      long count = 0;
      for (int row : rows) {
        count += row == ENDED ? 1 : Math.max(1, lists.end(row) - lists.start(row));
      }
      MemoryAccount.Reservation reservation = reserve(memory, count);
      expand(list, lists, Vector.grownLength(0, count))
          .descend(list.element(), lists.elements(), memory, listener);
      reservation.release();
    } else {
      listener.leaf((Shape.Leaf) shape, this, values(vector));
    }
  }

  private Entries expand(Shape.Repeated list, ListVector lists, int count) {
    Entries inner = new Entries(new int[count], new int[count], new int[count]);
    int next = 0;
    for (int i = 0; i < size; i++) {
      int start = rows[i] == ENDED ? 0 : lists.start(rows[i]);
      int length = rows[i] == ENDED ? 0 : lists.end(rows[i]) - start;
      for (int element = 0; element < Math.max(1, length); element++, next++) {
        inner.repetitions[next] = element == 0 ? repetitions[i] : list.repetition();
        inner.definitions[next] = length == 0 ? definitions[i] : list.definition() + 1;
        inner.rows[next] = length == 0 ? ENDED : start + element;
      }
    }
    return inner;
  }

  private Vector values(Vector vector) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      rows[count] = rows[i];
      count += rows[i] == ENDED ? 0 : 1;
    }
    Vector values = vector.newEmpty();
    values.gather(vector, rows, count);
    return values;
  }
}
