package dev.basalt.storage.file;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** Checks the keys of maps that come from outside. */
public final class MapKeys {
  private static final int MAX_COMPARED_IN_PAIRS = 12;

  private MapKeys() {}

  /** Fails with a data error unless the keys of one map are distinct and not NULL. */
  public static void check(DataType keyType, Vector keys, int start, int end) {
    for (int at = start; at < end; at++) {
      if (keys.isNull(at)) {
        throw ErrorCode.NULL_NOT_ALLOWED.exception("A map's key is NULL; leave that entry out");
      }
    }
    int repeated = repeated(keys, start, end);
    if (repeated >= 0) {
      String key = ValueText.format(keyType, Values.get(keyType, keys, repeated));
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "A map has the key " + ValueText.quote(key) + " twice; make the keys distinct");
    }
  }

  private static int repeated(Vector keys, int start, int end) {
    if (end - start <= MAX_COMPARED_IN_PAIRS) {
      for (int at = start + 1; at < end; at++) {
        for (int earlier = start; earlier < at; earlier++) {
          if (keys.same(at, keys, earlier)) {
            return at;
          }
        }
      }
      return -1;
    }
    Integer[] order = new Integer[end - start];
    Arrays.setAll(order, i -> start + i);
    Arrays.sort(order, (left, right) -> keys.compare(left, keys, right));
    for (int i = 1; i < order.length; i++) {
      if (keys.same(order[i], keys, order[i - 1])) {
        return order[i];
      }
    }
    return -1;
  }
}
