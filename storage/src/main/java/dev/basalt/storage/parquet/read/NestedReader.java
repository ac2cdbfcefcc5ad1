package dev.basalt.storage.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts lists, maps and structs together from the levels of their leaves. */
final class NestedReader implements ColumnReader {
  private final Shape shape;
  private final Footer footer;
  private final Map<Integer, LeafEntries> leaves = new LinkedHashMap<>();
  private final MapEntries mapEntries = new MapEntries();
  private final MemoryAccount.Reservation reservation;
  private final Vector rows;
  private final Vector picked;
  private long position;
  private long groupRows;

  NestedReader(Shape shape, SeekableInput input, Footer footer, FileContext context) {
    this.shape = shape;
    this.footer = footer;
    this.rows = Vector.of(shape.type());
    this.picked = Vector.of(shape.type());
    this.reservation = context.memory().reserve("reading nested Parquet values");
    for (Shape.Leaf leaf : shape.leaves()) {
      leaves.put(
          leaf.index(),
          new LeafEntries(leaf, new ChunkCursor(leaf, input, footer, context), context));
    }
  }

  @Override
  public void open(int group) {
    leaves.values().forEach(leaf -> leaf.open(group));
    position = 0;
    groupRows = footer.rows(group);
  }

  @Override
  public Vector read(long first, int span, int @Nullable [] picks, int count) {
    for (LeafEntries leaf : leaves.values()) {
      if (first > position) {
        leaf.advance(first - position, false);
      }
      leaf.advance(span, true);
      Faults.check(
          first + span < groupRows || leaf.isAtEnd(),
          "a column chunk has more rows than its row group");
    }
    position = first + span;
    rows.clear();
    fill(shape, 0, 0, rows);
    reservation.resize(rows.bytes());
    if (picks == null) {
      return rows;
    }
    picked.gather(rows, picks, count);
    return picked;
  }

  /**
   * Fills an empty vector with a shape's values. The two levels are those at which the innermost
   * list around it has an element, and goes on to another.
   */
  private void fill(Shape part, int definition, int repetition, Vector into) {
    if (part instanceof Shape.Struct struct) {
      fillStruct(struct, definition, repetition, (StructVector) into);
    } else if (part instanceof Shape.Repeated list) {
      fillList(list, definition, repetition, (ListVector) into);
    } else {
      Vector values = firstLeaf(part).values(definition);
      into.appendRange(values, 0, values.size());
    }
  }

  private void fillStruct(Shape.Struct struct, int definition, int repetition, StructVector into) {
    LeafEntries entries = firstLeaf(struct);
    for (int i = 0; i < entries.size; i++) {
      if (entries.repetitions[i] <= repetition && entries.definitions[i] >= definition) {
        into.finishRows(1);
        if (entries.definitions[i] < struct.definition()) {
          into.setNull(into.size() - 1);
        }
      }
    }
    for (int field = 0; field < into.childCount(); field++) {
      fill(struct.fields().get(field), definition, repetition, into.child(field));
      Faults.check(into.child(field).size() == into.size(), "a struct's fields differ in length");
    }
  }

  private void fillList(Shape.Repeated list, int definition, int repetition, ListVector into) {
    LeafEntries entries = firstLeaf(list);
    int[] definitions = entries.definitions;
    int[] repetitions = entries.repetitions;
    int elements = 0;
    for (int i = 0; i < entries.size; ) {
      int level = definitions[i];
      boolean hasElements = level > list.definition();
      elements += hasElements ? 1 : 0;
      for (i++; i < entries.size && repetitions[i] > repetition; i++) {
        Faults.check(hasElements && definitions[i] > list.definition(), "an empty list goes on");
        elements += repetitions[i] == list.repetition() ? 1 : 0;
      }
      if (level >= definition) {
        into.finishRow(elements);
        if (level < list.definition()) {
          into.setNull(into.size() - 1);
        }
      }
    }
    fill(list.element(), list.definition() + 1, list.repetition(), into.elements());
    Faults.check(into.elements().size() == elements, "a list's levels do not fit its elements");
    if (list.type().kind() == TypeKind.MAP) {
      mapEntries.makeKeysDistinct(into);
    }
  }

  private LeafEntries firstLeaf(Shape part) {
    return requireNonNull(leaves.get(part.firstLeaf().index()));
  }
}
