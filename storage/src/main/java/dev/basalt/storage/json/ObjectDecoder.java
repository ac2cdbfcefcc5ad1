package dev.basalt.storage.json;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads objects' members into the fields that they name, and passes over the rest. A stated field
 * takes the key that is spelt as it is, or failing that one in another case.
 */
final class ObjectDecoder {
  private static final int MAX_REMEMBERED_KEYS = 2 * Shape.MAX_KEYS;
  private static final int MAX_REMEMBERED_LENGTH = 200;

  /**
   * Where a key's value goes.
   *
   * @param field its position, or -1 for nowhere
   * @param exact whether the key and the field's name agree in case
   */
  private record Target(int field, boolean exact) {
    static final Target NOWHERE = new Target(-1, true);
  }

  private final List<DataType.Field> fields;
  private final boolean stated;
  private final ValueDecoder.Context context;
  private final ValueDecoder[] decoders;
  private final KeyTable<Target> keys = new KeyTable<>();
  private final Map<String, Integer> positions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Vector[] children;

  // For each field, the last object that had its key, and the last that had it in another case.
  private final long[] filledIn;
  private final long[] deferredIn;
  private final int[] deferredAt;
  private long object;
  private int current = -1;

  /** The shape is what a survey found at this place, or null if the fields were stated. */
  ObjectDecoder(List<DataType.Field> fields, @Nullable Shape shape, ValueDecoder.Context context) {
    int count = fields.size();
    this.fields = fields;
    this.stated = shape == null;
    this.context = context;
    this.decoders = new ValueDecoder[count];
    this.children = new Vector[count];
    this.filledIn = new long[count];
    this.deferredIn = new long[count];
    this.deferredAt = new int[count];
    for (int field = 0; field < count; field++) {
      positions.put(fields.get(field).name(), field);
    }
    Shape[] shapes = new Shape[count];
    if (shape != null) {
      Arrays.setAll(shapes, field -> new Shape());
      shape
          .fields()
          .forEach(
              (name, member) -> {
                int field = positions.getOrDefault(name, -1);
                keys.add(member.key()).values.add(new Target(field, true));
                if (field >= 0) {
                  shapes[field] = member.shape();
                }
              });
    }
    Arrays.setAll(decoders, i -> new ValueDecoder(fields.get(i).type(), shapes[i], context));
  }

  /** Gives, once, the name of the field whose value could not be read; or null. */
  @Nullable String takeFailedField() {
    String name = current < 0 ? null : fields.get(current).name();
    current = -1;
    return name;
  }

  /** Reads the object that the cursor has just entered. */
  void append(JsonCursor cursor, StructVector into) {
    for (int field = 0; field < children.length; field++) {
      children[field] = into.child(field);
    }
    append(cursor, children);
    into.finishRows(1);
  }

  /** Reads the object that the cursor has just entered, appending one value to each vector. */
  void append(JsonCursor cursor, Vector[] into) {
    object++;
    current = -1;
    keys.startObject();
    int filled = 0;
    for (boolean first = true; cursor.nextKey(first); first = false) {
      Target target = target(cursor);
      int field = target.field();
      if (field < 0) {
        cursor.skipValue();
      } else if (target.exact()) {
        claim(filledIn, field);
        decode(cursor, field, into);
        filled++;
      } else {
        claim(deferredIn, field);
        deferredAt[field] = cursor.position();
        cursor.skipValue();
      }
    }
    if (filled < into.length) {
      fillOthers(cursor, into);
    }
  }

  private void decode(JsonCursor cursor, int field, Vector[] into) {
    current = field;
    decoders[field].append(cursor, into[field]);
    current = -1;
  }

  private void claim(long[] objects, int field) {
    if (objects[field] == object) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "An object has the key %s twice; read_json with no stated columns keeps both values"
              .formatted(ValueText.quote(fields.get(field).name())));
    }
    objects[field] = object;
  }

  private void fillOthers(JsonCursor cursor, Vector[] into) {
    int end = cursor.position();
    for (int field = 0; field < into.length; field++) {
      if (filledIn[field] == object) {
        continue;
      }
      if (deferredIn[field] == object) {
        cursor.moveTo(deferredAt[field]);
        decode(cursor, field, into);
      } else {
        into[field].appendNull();
      }
    }
    cursor.moveTo(end);
  }

  private Target target(JsonCursor cursor) {
    KeyTable.Key<Target> key = keys.find(cursor);
    if (key != null) {
      int repeat = keys.occur(key);
      return key.values.get(Math.min(repeat, key.values.size() - 1));
    }
    String name = cursor.string();
    Integer field = stated ? positions.get(name) : null;
    Target target =
        field == null ? Target.NOWHERE : new Target(field, fields.get(field).name().equals(name));
    if (field == null) {
      context.unknownKeys().accept(name);
    }
    if (keys.size() < MAX_REMEMBERED_KEYS && name.length() <= MAX_REMEMBERED_LENGTH) {
      keys.add(name).values.add(target);
    }
    return target;
  }
}
