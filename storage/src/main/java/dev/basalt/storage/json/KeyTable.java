package dev.basalt.storage.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The keys that the objects at one place have had. Objects mostly repeat their order of keys, so a
 * key is first compared with the one that came next last time.
 */
final class KeyTable<T> {
  /** A key, with a value for its first occurrence in an object, its second, and so on. */
  static final class Key<T> {
    final String name;
    final List<T> values = new ArrayList<>(1);
    private final byte[] bytes;
    private @Nullable Key<T> successor;
    private long lastObject;
    private int repeats;

    private Key(String name) {
      this.name = name;
      this.bytes = name.getBytes(UTF_8);
    }
  }

  private final Map<String, Key<T>> keys = new HashMap<>();
  private final Key<T> beginning = new Key<>("");
  private Key<T> previous = beginning;
  private long object;

  int size() {
    return keys.size();
  }

  void startObject() {
    object++;
    previous = beginning;
  }

  /** The key that the cursor has just read, or null if it is new. */
  @Nullable Key<T> find(JsonCursor cursor) {
    Key<T> guess = previous.successor;
    if (guess != null
        && Arrays.equals(
            guess.bytes, 0, guess.bytes.length, cursor.text, cursor.textStart, cursor.textEnd)) {
      return guess;
    }
    return keys.get(cursor.string());
  }

  Key<T> add(String name) {
    return keys.computeIfAbsent(name, Key::new);
  }

  /** Notes that the current object has the key, and returns how often it had it before. */
  int occur(Key<T> key) {
    previous.successor = key;
    previous = key;
    key.repeats = key.lastObject == object ? key.repeats + 1 : 0;
    key.lastObject = object;
    return key.repeats;
  }

  /** The keys that the current object has had so far. */
  Set<String> current() {
    return keys.values().stream()
        .filter(key -> key.lastObject == object)
        .map(key -> key.name)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
