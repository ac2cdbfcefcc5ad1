package dev.basalt.core.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import dev.basalt.core.type.DataType;
import java.util.List;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;

/** Builds and takes apart the nested vectors that hold partial states. */
final class States {
  private States() {}

  static DataType struct(List<DataType> types) {
    List<DataType.Field> fields = new ArrayList<>();
    for (DataType type : types) {
      fields.add(new DataType.Field("field" + fields.size(), type));
    }
    return DataType.struct(fields);
  }

  static Vector[] children(Vector structs) {
    Vector[] children = new Vector[((StructVector) structs).childCount()];
    Arrays.setAll(children, ((StructVector) structs)::child);
    return children;
  }
}
