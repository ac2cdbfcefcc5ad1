package dev.basalt.storage.format;

import static java.util.Objects.requireNonNull;

import dev.basalt.storage.chunk.FileSource;
import dev.basalt.storage.chunk.SegmentFile;
import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.disk.Mapping;
import dev.basalt.storage.disk.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The numbered files of a database's folder. One is deleted when no snapshot holds it and recovery
 * cannot need it. Thread-safe.
 */
final class FolderFiles implements FileSource {
  static final String SUFFIX = ".seg";

  private static final Pattern NUMBERED = Pattern.compile("([0-9]{6,18})\\.(?:seg|wal)");

  private final Folder folder;
  // Guarded by this.
  private long lastNumber;
  private final Set<Long> neededForRecovery = new HashSet<>();
  private final List<SegmentFile> keptForRecovery = new ArrayList<>();
  private long keptBytes;
  private boolean mayDelete;

  FolderFiles(Folder folder) {
    this.folder = folder;
  }

  static String name(long number, String suffix) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, 6 - digits.length())) + digits + suffix;
  }

  /** The number of one of our files, or 0 for any other. */
  static long numberOf(String name) {
    Matcher matcher = NUMBERED.matcher(name);
    return matcher.matches() ? Long.parseLong(matcher.group(1)) : 0;
  }

  synchronized long nextNumber() {
    return ++lastNumber;
  }

  /**
   * Starts to own the folder: deletes what a crash left behind, and from now on what falls unused.
   */
  synchronized void takeOver(String log) throws IOException {
    for (String name : folder.list()) {
      long number = numberOf(name);
      lastNumber = Math.max(lastNumber, number);
      if (name.equals(Manifest.DRAFT)
          || (number > 0 && !name.equals(log) && !neededForRecovery.contains(number))) {
        delete(name);
      }
    }
    mayDelete = true;
  }

  /** Stops deleting, since another process may have the folder next. */
  synchronized void leave() {
    mayDelete = false;
  }

  /** A file that the manifest or the log names. */
  synchronized SegmentFile existing(long number, long size) {
    lastNumber = Math.max(lastNumber, number);
    neededForRecovery.add(number);
    return file(number, size);
  }

  private SegmentFile file(long number, long size) {
    String name = name(number, SUFFIX);
    return new SegmentFile(
        number, folder.path().resolve(name), size, () -> map(name), this::dispose);
  }

  private Mapping map(String name) {
    try {
      return folder.map(name);
    } catch (NoSuchFileException e) {
      throw IoErrors.damaged(folder.path().resolve(name), "it is missing");
    } catch (IOException e) {
      throw IoErrors.of("read", folder.path().resolve(name), e);
    }
  }

  /** Returns the numbers of those that were not kept already. */
  synchronized List<Long> keepForRecovery(Set<SegmentFile> files) {
    List<Long> added = new ArrayList<>();
    for (SegmentFile file : files) {
      if (neededForRecovery.add(file.number())) {
        added.add(file.number());
      }
    }
    return added;
  }

  synchronized void stopKeeping(List<Long> numbers) {
    numbers.forEach(neededForRecovery::remove);
  }

  /** A new manifest is safely in place, and it names just these. */
  void keepOnly(Set<SegmentFile> files) {
    List<SegmentFile> unused;
    synchronized (this) {
      neededForRecovery.clear();
      keepForRecovery(files);
      unused = List.copyOf(keptForRecovery);
      keptForRecovery.clear();
      keptBytes = 0;
    }
    unused.forEach(this::dispose);
  }

  /** What a checkpoint would free. */
  synchronized long keptBytes() {
    return keptBytes;
  }

  private synchronized void dispose(SegmentFile file) {
    if (neededForRecovery.contains(file.number())) {
      keptForRecovery.add(file);
      keptBytes += file.size();
    } else if (mayDelete) {
      delete(name(file.number(), SUFFIX));
    }
  }

  void delete(String name) {
    try {
      folder.delete(name);
    } catch (IOException ignored) {
      // Whoever opens the database next tries again.
    }
  }

  @Override
  public boolean isDurable() {
    return true;
  }

  @Override
  public Draft create() {
    return new NewFile(file(nextNumber(), 0));
  }

  private final class NewFile implements Draft {
    private final SegmentFile file;
    private final String name;
    private @Nullable OutputFile output;

    NewFile(SegmentFile file) {
      this.file = file;
      this.name = name(file.number(), SUFFIX);
    }

    @Override
    public SegmentFile file() {
      return file;
    }

    @Override
    public void write(long position, ByteBuffer bytes) {
      try {
        if (output == null) {
          output = folder.open(name);
        }
        output.write(position, bytes);
      } catch (IOException e) {
        throw IoErrors.of("write", folder.path().resolve(name), e);
      }
    }

    @Override
    public void finish() {
      try {
        requireNonNull(output).sync();
        folder.sync();
      } catch (IOException e) {
        throw IoErrors.of("write", folder.path().resolve(name), e);
      }
    }

    @Override
    public void close() {
      try {
        if (output != null) {
          output.close();
        }
      } catch (IOException ignored) {
        // It is either synced by now or unwanted.
      }
    }
  }
}
