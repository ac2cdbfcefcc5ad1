package dev.basalt.storage.chunk;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One database's segment files, and the pins on them. Unmapping under a reader crashes the JVM, so
 * a file is released only when a sweep finds that no pin reaches it. The lock covers no input or
 * output.
 */
public final class FileRegistry {
  private final Set<SegmentFile> files = new HashSet<>();
  private final Set<FileHolder> roots = new HashSet<>();
  private final Set<Pin> pins = new HashSet<>();
  // While no file depends on a pin alone, the end of a query has nothing to sweep.
  private boolean pinsMatter;

  public synchronized Pin pin() {
    Pin pin = new Pin(this);
    pins.add(pin);
    return pin;
  }

  /** Holds whatever the root has at each sweep. Whoever changes that must then {@link #sweep}. */
  public synchronized void addRoot(FileHolder root) {
    roots.add(root);
  }

  public void removeRoot(FileHolder root) {
    synchronized (this) {
      roots.remove(root);
    }
    sweep();
  }

  synchronized void add(SegmentFile file) {
    files.add(file);
    pinsMatter = true;
  }

  void remove(Pin pin) {
    boolean worthSweeping;
    synchronized (this) {
      worthSweeping = pins.remove(pin) && pinsMatter;
    }
    if (worthSweeping) {
      sweep();
    }
  }

  public void sweep() {
    takeUnheld().forEach(SegmentFile::release);
  }

  private synchronized List<SegmentFile> takeUnheld() {
    if (files.isEmpty()) {
      return List.of();
    }
    Set<SegmentFile> held = new HashSet<>();
    roots.forEach(root -> root.addFilesTo(held));
    int rooted = held.size();
    if (rooted < files.size()) {
      pins.forEach(pin -> pin.holders.forEach(holder -> holder.addFilesTo(held)));
    }
    pinsMatter = held.size() > rooted;
    List<SegmentFile> unheld = files.stream().filter(file -> !held.contains(file)).toList();
    unheld.forEach(files::remove);
    return unheld;
  }
}
