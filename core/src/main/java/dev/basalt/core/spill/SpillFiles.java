package dev.basalt.core.spill;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.error.FullDisks;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The files that one store spills to. Each is private to the user, has no name where the system
 * allows that, and is closed once all its extents are freed. They are not channels, because one
 * query's thread may spill another's batches, and an interrupt would close a channel for both.
 * Thread-safe.
 */
public final class SpillFiles implements AutoCloseable {
  private static final String PREFIX = "basalt-";
  private static final String SUFFIX = ".spill";
  private static final long MIN_FILE_BYTES = 64 << 20;

  /** The JDK copies each read and write through native memory of its size. */
  private static final int PIECE_BYTES = 256 << 10;

  private static final long OPENING_MILLIS = 10_000;
  private static final Set<Path> SWEPT = ConcurrentHashMap.newKeySet();

  private final Supplier<Path> directory;
  private final Opener opener;
  // Guarded by this.
  private final Set<File> files = new HashSet<>();
  private @Nullable File current;
  private long written;
  private boolean closed;

  record Extent(File file, long offset, int length) {}

  static final class File {
    private final Path path;
    private final RandomAccessFile data;
    private long size;
    private int extents;

    private File(Path path, RandomAccessFile data) {
      this.path = path;
      this.data = data;
    }
  }

  /** Tests replace it with one whose files fail. */
  interface Opener {
    RandomAccessFile open(Path path) throws IOException;
  }

  SpillFiles(Supplier<Path> directory) {
    this(directory, path -> new RandomAccessFile(path.toFile(), "rw"));
  }

  SpillFiles(Supplier<Path> directory, Opener opener) {
    this.opener = opener;
    this.directory = directory;
  }

  /** Removes what a process that crashed left in a folder, the first time that this JVM uses it. */
  public static void removeStaleOnce(Path directory) {
    if (!SWEPT.add(directory)) {
      return;
    }
    long recently = System.currentTimeMillis() - OPENING_MILLIS;
    try (DirectoryStream<Path> stale = Files.newDirectoryStream(directory, PREFIX + "*" + SUFFIX)) {
      for (Path path : stale) {
        // A new, empty one may be about to be opened. One in use has no name or cannot be deleted.
        if (path.toFile().length() > 0 || path.toFile().lastModified() < recently) {
          delete(path);
        }
      }
    } catch (IOException | DirectoryIteratorException | SecurityException ignored) {
      // Whoever spills there will report what is wrong with the folder.
    }
  }

  /** Writes a buffer on the heap, from its start to its limit. */
  Extent write(ByteBuffer bytes) {
    Extent extent = allocate(bytes.limit());
    File file = extent.file();
    try {
      synchronized (file) {
        file.data.seek(extent.offset());
        for (int done = 0; done < extent.length(); done += PIECE_BYTES) {
          int length = Math.min(PIECE_BYTES, extent.length() - done);
          file.data.write(bytes.array(), bytes.arrayOffset() + done, length);
        }
      }
      return extent;
    } catch (IOException e) {
      BasaltException failure = failure(e);
      free(extent);
      throw failure;
    }
  }

  ByteBuffer read(Extent extent) {
    byte[] bytes = new byte[extent.length()];
    File file = extent.file();
    try {
      synchronized (file) {
        file.data.seek(extent.offset());
        for (int done = 0; done < bytes.length; done += PIECE_BYTES) {
          file.data.readFully(bytes, done, Math.min(PIECE_BYTES, bytes.length - done));
        }
      }
      return ByteBuffer.wrap(bytes);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private synchronized Extent allocate(int length) {
    if (closed) {
      throw new IllegalStateException("The store is closed");
    }
    // Several files let space return as partitions are used up; their number stays small.
    if (current == null || current.size > Math.max(MIN_FILE_BYTES, written / 16)) {
      current = create();
      files.add(current);
    }
    Extent extent = new Extent(current, current.size, length);
    current.size += length;
    current.extents++;
    written += length;
    return extent;
  }

  private File create() {
    try {
      Path folder = directory.get();
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      // Only its owner may read a file made so.
      Path path = Files.createTempFile(folder, PREFIX, SUFFIX);
      try {
        return new File(path, opener.open(path));
      } finally {
        delete(path);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  synchronized void free(Extent extent) {
    File file = extent.file();
    if (--file.extents == 0
        && (file != current || file.size > MIN_FILE_BYTES)
        && files.remove(file)) {
      current = file == current ? null : current;
      close(file);
    }
  }

  synchronized long bytesWritten() {
    return written;
  }

  @Override
  public synchronized void close() {
    closed = true;
    files.forEach(SpillFiles::close);
    files.clear();
  }

  private static void close(File file) {
    try {
      file.data.close();
    } catch (IOException ignored) {
      // Nothing in it is wanted any more.
    }
    delete(file.path);
  }

  private static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // Windows refuses while it is open.
    }
  }

  private BasaltException failure(IOException cause) {
    Path folder = directory.get();
    return FullDisks.explains(folder, cause)
        ? ErrorCode.DISK_FULL.exception(
            "The disk that holds %s is full, and queries spill there. Free some space, set temp_directory to another place, or raise memory_limit"
                .formatted(folder),
            cause)
        : ErrorCode.IO_ERROR.exception(
            "Cannot spill to %s (%s). Set temp_directory to a folder that can be written"
                .formatted(folder, cause),
            cause);
  }
}
