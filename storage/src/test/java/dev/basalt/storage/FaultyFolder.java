package dev.basalt.storage;

import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.disk.FolderLock;
import dev.basalt.storage.disk.Mapping;
import dev.basalt.storage.disk.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * A folder in memory that knows what has been synced. It can fail any one operation, or all from
 * one on, and can show what a power cut might leave.
 */
final class FaultyFolder implements Folder {
  private final Map<String, Node> entries = new TreeMap<>();
  private final Map<String, Node> durableEntries = new TreeMap<>();
  private final List<Consumer<Map<String, Node>>> unsyncedEntries = new ArrayList<>();
  private final List<String> operations = new ArrayList<>();
  private int firstFault = Integer.MAX_VALUE;
  private int faults;
  private boolean faultsTakeEffect;
  private int openHandles;

  private static final class Node {
    byte[] bytes = {};
    byte[] durable = {};
    final List<Change> unsynced = new ArrayList<>();
  }

  /** Bytes written at a position or, with none, a new length. */
  private record Change(int position, byte[] data) {
    byte[] applyTo(byte[] old) {
      if (data == null) {
        return Arrays.copyOf(old, position);
      }
      byte[] result = Arrays.copyOf(old, Math.max(old.length, position + data.length));
      System.arraycopy(data, 0, result, position, data.length);
      return result;
    }

    /** The start alone, or the whole length with a stretch that never arrived. */
    Change torn(Random random) {
      if (data == null || data.length == 0) {
        return this;
      }
      int cut = random.nextInt(data.length);
      if (random.nextBoolean()) {
        return new Change(position, Arrays.copyOf(data, cut));
      }
      byte[] holed = data.clone();
      Arrays.fill(holed, cut, cut + 1 + random.nextInt(data.length - cut), (byte) 0);
      return new Change(position, holed);
    }
  }

  /**
   * Fails some consecutive operations, counted from the first ever.
   *
   * @param takeEffect whether one that reports failure has happened all the same
   */
  synchronized void fail(int first, int count, boolean takeEffect) {
    firstFault = first;
    faults = count;
    faultsTakeEffect = takeEffect;
  }

  synchronized List<String> operations() {
    return List.copyOf(operations);
  }

  /** Files that are open or mapped, and locks. */
  synchronized int openHandles() {
    return openHandles;
  }

  synchronized long bytes() {
    return entries.values().stream().mapToLong(node -> node.bytes.length).sum();
  }

  /** What a killed process leaves. */
  synchronized FaultyFolder copy() {
    FaultyFolder copy = new FaultyFolder();
    entries.forEach((name, node) -> copy.put(name, node.bytes));
    return copy;
  }

  /** What a power cut leaves: each unsynced change, with the given chance, and perhaps torn. */
  synchronized FaultyFolder afterPowerCut(Random random, double survival) {
    Map<String, Node> names = new TreeMap<>(durableEntries);
    for (Consumer<Map<String, Node>> change : unsyncedEntries) {
      if (random.nextDouble() < survival) {
        change.accept(names);
      }
    }
    FaultyFolder image = new FaultyFolder();
    names.forEach(
        (name, node) -> {
          byte[] bytes = node.durable;
          for (Change change : node.unsynced) {
            if (random.nextDouble() < survival) {
              bytes = (random.nextBoolean() ? change : change.torn(random)).applyTo(bytes);
            }
          }
          image.put(name, bytes);
        });
    return image;
  }

  /** Sets a file's contents from outside. */
  synchronized void put(String name, byte[] bytes) {
    Node node = new Node();
    node.bytes = bytes;
    node.durable = bytes;
    entries.put(name, node);
    durableEntries.put(name, node);
  }

  private synchronized void attempt(String operation, Runnable effect, Runnable effectOfFailure)
      throws IOException {
    int number = operations.size();
    operations.add(operation);
    if (number < firstFault || number - firstFault >= faults) {
      effect.run();
    } else {
      (faultsTakeEffect ? effect : effectOfFailure).run();
      throw new IOException(
          operation.startsWith("write") ? "No space left on device" : "I/O error");
    }
  }

  private void changeEntries(String operation, Consumer<Map<String, Node>> change)
      throws IOException {
    attempt(
        operation,
        () -> {
          change.accept(entries);
          unsyncedEntries.add(change);
        },
        () -> {});
  }

  private synchronized Node node(String name) throws IOException {
    Node node = entries.get(name);
    if (node == null) {
      throw new NoSuchFileException(name);
    }
    return node;
  }

  private synchronized void count(int handles) {
    openHandles += handles;
  }

  @Override
  public Claim claim(boolean exclusive) {
    put(FolderLock.FILE, new byte[0]);
    count(1);
    AtomicBoolean closed = new AtomicBoolean();
    return new Claim() {
      @Override
      public void makeExclusive() {}

      @Override
      public void close() {
        count(closed.getAndSet(true) ? 0 : -1);
      }
    };
  }

  @Override
  public synchronized List<String> list() {
    return List.copyOf(entries.keySet());
  }

  @Override
  public synchronized OutputFile open(String name) throws IOException {
    if (!entries.containsKey(name)) {
      Node created = new Node();
      changeEntries("create " + name, names -> names.put(name, created));
    }
    Node node = node(name);
    count(1);
    return new OutputFile() {
      private void change(Change change) {
        node.bytes = change.applyTo(node.bytes);
        node.unsynced.add(change);
      }

      @Override
      public void write(long position, ByteBuffer bytes) throws IOException {
        byte[] data = new byte[bytes.remaining()];
        bytes.duplicate().get(data);
        attempt(
            "write " + name,
            () -> change(new Change((int) position, data)),
            () -> change(new Change((int) position, Arrays.copyOf(data, data.length / 2))));
      }

      @Override
      public void truncate(long size) throws IOException {
        attempt("truncate " + name, () -> change(new Change((int) size, null)), () -> {});
      }

      @Override
      public void sync() throws IOException {
        attempt(
            "sync " + name,
            () -> {
              node.unsynced.forEach(change -> node.durable = change.applyTo(node.durable));
              node.unsynced.clear();
            },
            // As Linux does: the pages count as clean, and no later sync writes them.
            () -> node.unsynced.removeIf(change -> change.data() != null));
      }

      @Override
      public void close() {
        count(-1);
      }
    };
  }

  @Override
  public byte[] read(String name) throws IOException {
    return node(name).bytes.clone();
  }

  @Override
  public Mapping map(String name) throws IOException {
    byte[] bytes = read(name);
    count(1);
    return new Mapping(
        ByteBuffer.wrap(bytes),
        () -> {
          // Whoever reads on gets nonsense, as they might from a real mapping.
          Arrays.fill(bytes, (byte) 0x5A);
          count(-1);
        });
  }

  @Override
  public void rename(String name, String target) throws IOException {
    Node node = node(name);
    changeEntries(
        "rename " + name,
        names -> {
          names.remove(name);
          names.put(target, node);
        });
  }

  @Override
  public void delete(String name) throws IOException {
    changeEntries("delete " + name, names -> names.remove(name));
  }

  @Override
  public void sync() throws IOException {
    attempt(
        "sync the folder",
        () -> {
          unsyncedEntries.forEach(change -> change.accept(durableEntries));
          unsyncedEntries.clear();
        },
        () -> {});
  }

  @Override
  public Path path() {
    return Path.of("no-such-parent", "database");
  }
}
