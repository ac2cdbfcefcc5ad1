package dev.basalt.storage.chunk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Keeps files mapped and on disk while something may read them. Thread-safe. */
public final class Pin implements AutoCloseable {
  private final FileRegistry registry;
  // Guarded by the registry.
  final List<FileHolder> holders = new ArrayList<>(2);

  Pin(FileRegistry registry) {
    this.registry = registry;
  }

  /**
   * Holds something that another pin holds at the moment when the supplier gives it. No file is
   * released between the two, so the supplier may read a field that writers replace.
   */
  public <T extends FileHolder> T hold(Supplier<T> supplier) {
    synchronized (registry) {
      T holder = supplier.get();
      holders.add(holder);
      return holder;
    }
  }

  /** Makes a file known to the registry, which releases it once no pin holds it. */
  public void adopt(SegmentFile file) {
    synchronized (registry) {
      holders.add(files -> files.add(file));
      registry.add(file);
    }
  }

  /** How many things it holds. */
  public int size() {
    synchronized (registry) {
      return holders.size();
    }
  }

  /** Lets go of what it has taken since it had that {@link #size}. */
  public void shrinkTo(int size) {
    synchronized (registry) {
      if (holders.size() == size) {
        return;
      }
      holders.subList(size, holders.size()).clear();
    }
    registry.sweep();
  }

  /** Safe to repeat. */
  @Override
  public void close() {
    registry.remove(this);
  }
}
