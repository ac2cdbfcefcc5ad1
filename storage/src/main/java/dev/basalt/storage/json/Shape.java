package dev.basalt.storage.json;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.storage.csv.WrittenDates;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.Widening;
import dev.basalt.storage.json.JsonCursor.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the values at one place in the records have been, and so the type that holds them all. */
final class Shape {
  /** Objects with more keys are maps. A result may have few more columns than this. */
  static final int MAX_KEYS = 4_000;

  /** The heap that a shape takes with its key. */
  static final int BYTES = 400;

  private static final int MAX_NAME_BYTES = 990;

  /** So few keys make a struct however rarely each appears. */
  private static final int FEW_KEYS = 32;

  private static final int BOOLEAN = 1;
  private static final int NUMBER = 2;
  private static final int STRING = 4;
  private static final int ARRAY = 8;
  private static final int OBJECT = 16;

  /** What one thread draws on as it reads. */
  record Observer(JsonCursor cursor, Strings strings, MemoryMeter memory) {}

  /**
   * A field of a struct.
   *
   * @param repeat how often the key came earlier in the same object
   */
  record Member(String key, int repeat, Shape shape) {}

  private int kinds;
  private final Numbers numbers = new Numbers();
  private DataType strings = DataType.NULL;
  private int dateReadings = WrittenDates.ANY_ORDER;

  /** Whether the values are kept as JSON, since no nested type holds them all. */
  private boolean opaque;

  private boolean repeatsKey;

  // How many objects there were, and how many keys they had in all.
  private long objectCount;
  private long keyCount;

  // The objects' members, until they are merged into the values of a map.
  private @Nullable KeyTable<Shape> keys;
  private List<Member> members = List.of();

  /** A list's elements or a map's values. */
  private @Nullable Shape element;

  /** Reads a value and takes it into account, giving types to so many levels of it. */
  void observe(Observer observer, int levels) {
    JsonCursor cursor = observer.cursor();
    Token token = cursor.next();
    switch (token) {
      case NULL -> {}
      case TRUE, FALSE -> addKinds(BOOLEAN);
      case NUMBER -> {
        addKinds(NUMBER);
        numbers.add(cursor);
      }
      case NOT_FINITE -> {
        addKinds(NUMBER);
        numbers.addNotFinite();
      }
      case STRING -> {
        addKinds(STRING);
        if (strings.kind() != TypeKind.VARCHAR) {
          strings = Widening.of(strings, observer.strings().classify(cursor));
          dateReadings &= observer.strings().readings;
        }
      }
      case ARRAY, OBJECT -> {
        addKinds(token == Token.ARRAY ? ARRAY : OBJECT);
        if (opaque || levels == 0) {
          becomeOpaque();
          cursor.skipRest(token);
        } else if (token == Token.ARRAY) {
          for (boolean first = true; cursor.nextElement(first); first = false) {
            element().observe(observer, levels - 1);
          }
        } else {
          observeObject(observer, levels - 1);
        }
      }
    }
  }

  private void addKinds(int more) {
    kinds |= more;
    if (kinds > ARRAY && kinds != OBJECT) {
      becomeOpaque();
    }
  }

  private void becomeOpaque() {
    opaque = true;
    keys = null;
    members = List.of();
    element = null;
  }

  private Shape element() {
    if (element == null) {
      element = new Shape();
    }
    return element;
  }

  private KeyTable<Shape> keys() {
    if (keys == null) {
      keys = new KeyTable<>();
      members = new ArrayList<>();
    }
    return keys;
  }

  boolean isMap() {
    return kinds == OBJECT && element != null;
  }

  private void observeObject(Observer observer, int levels) {
    JsonCursor cursor = observer.cursor();
    boolean more = cursor.nextKey(true);
    if (isMap()) {
      observeEntries(observer, levels, more, new HashSet<>());
      return;
    }
    KeyTable<Shape> table = keys();
    table.startObject();
    objectCount++;
    for (; more; more = cursor.nextKey(false)) {
      int length = cursor.textEnd - cursor.textStart;
      if (members.size() > MAX_KEYS || length > MAX_NAME_BYTES) {
        becomeMap();
        observeEntries(observer, levels, true, table.current());
        return;
      }
      KeyTable.Key<Shape> known = table.find(cursor);
      KeyTable.Key<Shape> key = known == null ? table.add(cursor.string()) : known;
      int repeat = table.occur(key);
      keyCount++;
      if (repeat == key.values.size()) {
        observer.memory().add(BYTES + 2L * length);
        addMember(key, new Shape());
      }
      key.values.get(repeat).observe(observer, levels);
    }
  }

  private void addMember(KeyTable.Key<Shape> key, Shape shape) {
    repeatsKey |= !key.values.isEmpty();
    members.add(new Member(key.name, key.values.size(), shape));
    key.values.add(shape);
  }

  private void observeEntries(Observer observer, int levels, boolean any, Set<String> seen) {
    JsonCursor cursor = observer.cursor();
    for (boolean more = any; more; more = cursor.nextKey(false)) {
      repeatsKey |= !seen.add(cursor.string());
      observer.memory().add(100);
      element().observe(observer, levels);
    }
  }

  private void becomeMap() {
    Shape values = element();
    members.forEach(member -> values.absorb(member.shape()));
    keys = null;
    members = List.of();
  }

  /** Takes another shape's values into account. That shape must not be used again. */
  void absorb(Shape other) {
    addKinds(other.kinds);
    numbers.merge(other.numbers);
    strings = Widening.of(strings, other.strings);
    dateReadings &= other.dateReadings;
    repeatsKey |= other.repeatsKey;
    objectCount += other.objectCount;
    keyCount += other.keyCount;
    if (opaque || other.opaque) {
      becomeOpaque();
      return;
    }
    if (other.element != null) {
      if (kinds == OBJECT) {
        becomeMap();
      }
      element().absorb(other.element);
    }
    for (Member member : other.members) {
      if (isMap()) {
        element().absorb(member.shape());
        continue;
      }
      KeyTable.Key<Shape> key = keys().add(member.key());
      if (member.repeat() < key.values.size()) {
        key.values.get(member.repeat()).absorb(member.shape());
      } else {
        addMember(key, member.shape());
      }
    }
    if (members.size() > MAX_KEYS) {
      becomeMap();
    }
  }

  private Stream<Shape> children() {
    return element != null ? Stream.of(element) : members.stream().map(Member::shape);
  }

  /** How many shapes this one is made of. */
  int size() {
    int size = element == null ? 1 : 1 + element.size();
    for (Member member : members) {
      size += member.shape().size();
    }
    return size;
  }

  /** Makes maps of the objects below this one whose keys are more like data than like names. */
  void findMaps(int threshold) {
    children()
        .forEach(
            child -> {
              if (child.suitsMap(threshold)) {
                child.becomeMap();
              }
              child.findMaps(threshold);
            });
  }

  /** A struct pays for every field in every row, so keys that are rare count against it too. */
  private boolean suitsMap(int threshold) {
    int count = members.size();
    if (count > MAX_KEYS || count == 0 || repeatsKey || threshold >= MAX_KEYS) {
      return count > MAX_KEYS;
    }
    double appearance = (double) keyCount / count / (double) objectCount;
    int valueKinds = children().mapToInt(child -> child.kinds).reduce(0, (a, b) -> a | b);
    return Integer.bitCount(valueKinds) <= 1
        ? count > threshold || (count > FEW_KEYS && appearance < 0.1)
        : count > threshold && appearance < 0.01;
  }

  /** Keeps as JSON whatever lies below so many levels. */
  void cut(int levels) {
    if (levels > 0) {
      children().forEach(child -> child.cut(levels - 1));
    } else if (kinds >= ARRAY) {
      becomeOpaque();
    }
  }

  /** Whether a value is read as its JSON even if it is a string, so that all are JSON. */
  boolean keepsJson() {
    return kinds >= ARRAY;
  }

  /** Whether every value was an object or null. */
  boolean hasOnlyObjects() {
    return (kinds & ~OBJECT) == 0;
  }

  boolean hasObjects() {
    return (kinds & OBJECT) != 0;
  }

  int dateReadings() {
    return dateReadings;
  }

  /** Whether the values are dates that could have the day or the month first. */
  private boolean hasOpenDates() {
    return kinds == STRING
        && strings.kind() != TypeKind.VARCHAR
        && dateReadings == (WrittenDates.DAY_FIRST | WrittenDates.MONTH_FIRST);
  }

  boolean containsOpenDates() {
    return hasOpenDates() || children().anyMatch(Shape::containsOpenDates);
  }

  Numbers numbers() {
    return numbers;
  }

  /** A list's elements or a map's values, if there were any. */
  Shape elements() {
    return element == null ? new Shape() : element;
  }

  Shape field(int position) {
    return members.get(position).shape();
  }

  /** A struct's members by their names, which differ in more than case. */
  Map<String, Member> fields() {
    List<DataType.Field> named =
        ColumnNames.distinct(
            members.stream()
                .map(member -> new DataType.Field(member.key(), DataType.NULL))
                .toList());
    Map<String, Member> fields = new LinkedHashMap<>();
    for (int i = 0; i < named.size(); i++) {
      fields.put(named.get(i).name(), members.get(i));
    }
    return fields;
  }

  /** The type, which is NULL wherever no value showed one. */
  DataType type() {
    if (opaque) {
      return DataType.VARCHAR;
    }
    return switch (kinds) {
      case 0 -> DataType.NULL;
      case BOOLEAN -> DataType.BOOLEAN;
      case NUMBER -> numbers.type();
      case STRING ->
          strings.isFloating() || dateReadings == 0 || hasOpenDates() ? DataType.VARCHAR : strings;
      case NUMBER | STRING ->
          strings.isFloating() && numbers.fitDouble() ? DataType.DOUBLE : DataType.VARCHAR;
      case ARRAY -> DataType.list(elements().type());
      case OBJECT -> objectType();
      default -> DataType.VARCHAR;
    };
  }

  private DataType objectType() {
    if (isMap()) {
      return repeatsKey ? DataType.VARCHAR : DataType.map(DataType.VARCHAR, elements().type());
    }
    List<DataType.Field> fields = new ArrayList<>();
    fields().forEach((name, member) -> fields.add(new DataType.Field(name, member.shape().type())));
    return fields.isEmpty() ? DataType.NULL : DataType.struct(fields);
  }
}
