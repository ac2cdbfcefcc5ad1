package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
