package dev.basalt.storage.arrow;

import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads structs. The fields of a NULL are NULL. */
final class StructReader extends ArrayReader {
  private final List<ArrayReader> children;

  StructReader(ArrowField field, Context context) {
    super(field, context);
    this.children = field.children().stream().map(child -> ArrayReader.of(child, context)).toList();
  }

  @Override
  void openValues(ArrowArray array) {
    for (int i = 0; i < children.size(); i++) {
      children.get(i).open(array.children().get(i));
    }
  }

  @Override
  void readValues(long from, int count, boolean @Nullable [] nulls, Vector into) {
    StructVector structs = (StructVector) into;
    structs.clear();
    for (int i = 0; i < children.size(); i++) {
      children.get(i).read(from, count, nulls, structs.child(i));
    }
    structs.finishRows(count);
  }
}
