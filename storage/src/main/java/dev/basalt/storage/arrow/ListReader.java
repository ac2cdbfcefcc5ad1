package dev.basalt.storage.arrow;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.MapKeys;
import org.jspecify.annotations.Nullable;

/** Reads lists and maps. The elements of neighbouring rows are decoded together. */
final class ListReader extends ArrayReader {
  private final Window offsets;
  private final Window sizes;
  private final ArrayReader child;
  private final DataType elementType;
  private final Vector elements;
  private final int width;

  ListReader(ArrowField field, Context context) {
    super(field, context);
    this.offsets = new Window(context.order());
    this.sizes = new Window(context.order());
    this.child = ArrayReader.of(field.child(0), context);
    this.elementType = field.type().elementType();
    this.elements = Vector.of(elementType);
    this.width = field.width();
  }

  @Override
  void openValues(ArrowArray array) {
    child.open(array.children().get(0));
    long length = array.length();
    if (field.layout() == Layout.LIST) {
      offsets.open(array.buffers().get(1), length == 0 ? 0 : length + 1, width);
    } else if (field.layout() == Layout.LIST_VIEW) {
      offsets.open(array.buffers().get(1), length, width);
      sizes.open(array.buffers().get(2), length, width);
    } else if (width > 0 && child.length() / width < length) {
      throw Damage.of("%d lists of %d have %d elements".formatted(length, width, child.length()));
    }
  }

  @Override
  void readValues(long from, int count, boolean @Nullable [] nulls, Vector into) {
    ListVector lists = (ListVector) into;
    lists.clear();
    long[] starts = new long[count];
    long[] ends = new long[count];
    findRanges(from, nulls, starts, ends);
    for (int row = 0; row < count; ) {
      int last = row;
      while (last + 1 < count && starts[last + 1] == ends[last]) {
        last++;
      }
      context.cancellation().check();
      long base = starts[row];
      child.read(base, ends[last] - base, null, elements);
      for (; row <= last; row++) {
        append((int) (starts[row] - base), (int) (ends[row] - base), lists);
      }
    }
  }

  /** Gives a NULL no elements, at the end of the row before. */
  private void findRanges(long from, boolean @Nullable [] nulls, long[] starts, long[] ends) {
    long end = 0;
    for (int row = 0; row < starts.length; row++) {
      long start = end;
      if (isValue(nulls, row)) {
        long index = from + row;
        start = field.layout() == Layout.FIXED_LIST ? index * width : offsets.integer(index, width);
        end =
            switch (field.layout()) {
              case FIXED_LIST -> start + width;
              case LIST_VIEW -> start + sizes.integer(index, width);
              default -> offsets.integer(index + 1, width);
            };
        if (start < 0 || end < start || end > child.length()) {
          throw Damage.of("a list lies outside its %d elements".formatted(child.length()));
        }
      }
      starts[row] = start;
      ends[row] = end;
    }
  }

  private void append(int start, int end, ListVector lists) {
    if (field.type().kind() == TypeKind.MAP) {
      MapKeys.check(field.type().keyType(), ((StructVector) elements).child(0), start, end);
    }
    if (end > start) {
      copy(elementType, elements, start, end - start, lists.elements());
    }
    lists.finishRow();
  }
}
