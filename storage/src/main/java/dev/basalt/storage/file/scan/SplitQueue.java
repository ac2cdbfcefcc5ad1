package dev.basalt.storage.file.scan;

import static java.util.Objects.requireNonNull;

import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.Splits;
import dev.basalt.storage.file.path.SharedInput;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The splits of several files, in order. A file is opened when its turn comes, and closed once the
 * last thread has done with it. Not thread-safe.
 */
public final class SplitQueue implements AutoCloseable {
  /**
   * A file that is being read.
   *
   * @param index its number among the files
   */
  public record OpenFile(int index, InspectedFile inspected, SharedInput input) {}

  /** A split. Whoever takes it releases the file's input. */
  public record Piece(OpenFile file, Split split) {}

  private final int fileCount;
  private final IntFunction<OpenFile> opener;
  private final ChunkSize size;
  private final FileResources resources;
  private int nextFile;
  private @Nullable OpenFile file;
  private @Nullable FileContext context;
  private @Nullable Splits splits;

  public SplitQueue(
      int fileCount, IntFunction<OpenFile> opener, ChunkSize size, FileResources resources) {
    this.fileCount = fileCount;
    this.opener = opener;
    this.size = size;
    this.resources = resources;
  }

  /** The next split that passes the test, or null at the end. A failure ends the queue. */
  public @Nullable Piece next(Predicate<Piece> test) {
    try {
      while (splits != null || nextFile < fileCount) {
        resources.cancellation().check();
        Split split = (splits == null ? openNext() : splits).next();
        if (split == null) {
          closeFile();
          continue;
        }
        Piece piece = new Piece(requireNonNull(file), split);
        if (test.test(piece)) {
          piece.file().input().retain();
          return piece;
        }
      }
      return null;
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private Splits openNext() {
    file = opener.apply(nextFile++);
    context = resources.newContext();
    splits = file.inspected().layout().splits(file.input().input(), size, context);
    return splits;
  }

  private void closeFile() {
    if (splits != null) {
      splits.close();
    }
    if (context != null) {
      context.memory().close();
    }
    if (file != null) {
      file.input().release();
    }
    splits = null;
    context = null;
    file = null;
  }

  @Override
  public void close() {
    nextFile = fileCount;
    closeFile();
  }
}
