package dev.basalt.storage.file;

import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;

/** Names fields for a format in which each needs a name of its own. */
public final class FieldNames {
  private FieldNames() {}

  /**
   * The fields with distinct names. Those of an unnamed row are f1, f2 and so on, as in to_json.
   */
  public static List<DataType.Field> toWrite(List<DataType.Field> fields) {
    List<DataType.Field> named = new ArrayList<>();
    for (DataType.Field field : fields) {
      String name = field.name().isEmpty() ? "f" + (named.size() + 1) : field.name();
      named.add(new DataType.Field(name, field.type()));
    }
    return ColumnNames.distinct(named);
  }
}
