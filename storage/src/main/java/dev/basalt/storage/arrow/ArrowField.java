package dev.basalt.storage.arrow;

import dev.basalt.core.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field of an Arrow schema, and the SQL type that holds its values.
 *
 * @param unsupported the Arrow type, in or under this field, that no SQL type holds; or null
 */
record ArrowField(
    String name,
    DataType type,
    Layout layout,
    int width,
    int scale,
    List<ArrowField> children,
    long dictionaryId,
    @Nullable String unsupported) {

  ArrowField child(int index) {
    return children.get(index);
  }
}
