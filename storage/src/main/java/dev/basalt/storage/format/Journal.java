package dev.basalt.storage.format;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.catalog.Delta;
import dev.basalt.storage.chunk.FileSource;
import dev.basalt.storage.chunk.SegmentFile;
import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.table.Space;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes a database's states durable in its folder, and finds the last one again. Whatever fails, a
 * recovery gives every commit that was acknowledged, and all or none of any other. For one thread
 * at a time.
 */
public final class Journal implements AutoCloseable {
  private static final long MAX_LOG_BYTES = 16 << 20;
  private static final long MAX_KEPT_BYTES = 64 << 20;

  /** Past this, checkpoints must have been failing, and recovery could not read the log. */
  private static final long LOG_LIMIT_BYTES = 512 << 20;

  private final Folder folder;
  private final Folder.Claim claim;
  private final FolderFiles files;
  private volatile Log log;
  private @Nullable Manifest unread;
  private @Nullable Handover handover;
  private volatile boolean writable;

  /** A checkpoint whose manifest may not be in place. Until it is, the new log must stay empty. */
  private record Handover(Manifest manifest, Set<SegmentFile> files, String oldLog) {}

  private Journal(Folder folder, Folder.Claim claim, Manifest manifest) {
    this.folder = folder;
    this.claim = claim;
    this.files = new FolderFiles(folder);
    this.log = new Log(folder, manifest);
    this.unread = manifest;
  }

  /**
   * Locks the folder, and creates a database there if it is empty. {@link #recover} must follow.
   */
  public static Journal open(Folder folder, boolean readOnly) {
    try {
      // Before the lock file is made, so that a folder that we refuse stays untouched.
      if (FolderCheck.manifest(folder) == null && readOnly) {
        throw noDatabase(folder);
      }
      Folder.Claim claim = folder.claim(!readOnly);
      try {
        Manifest manifest = FolderCheck.manifest(folder);
        if (manifest == null && readOnly) {
          throw noDatabase(folder);
        }
        return new Journal(
            folder, claim, manifest != null ? manifest : initialise(folder, 1, Catalog.EMPTY));
      } catch (IOException | RuntimeException | Error e) {
        claim.close();
        throw e;
      }
    } catch (IOException e) {
      throw IoErrors.of("open", folder.path(), e);
    }
  }

  private static BasaltException noDatabase(Folder folder) {
    return ErrorCode.CANNOT_CONNECT.exception(
        "There is no database at %s, and read_only creates none. Check the path"
            .formatted(folder.path()));
  }

  /** Writes a folder's first log and manifest. */
  static Manifest initialise(Folder folder, long logNumber, Catalog catalog) throws IOException {
    Manifest manifest = Manifest.of(logNumber, ThreadLocalRandom.current().nextLong(), catalog);
    try (Log first = new Log(folder, manifest)) {
      first.create();
    }
    manifest.prepare(folder);
    Manifest.install(folder);
    return manifest;
  }

  /**
   * The last state that was committed. Writes nothing to the folder.
   *
   * @param space must be one of temporary files
   * @param charge sees each state on the way
   */
  public Catalog recover(Space space, Consumer<Catalog> charge) {
    Manifest manifest = requireNonNull(unread);
    unread = null;
    Map<Long, SegmentFile> known = new HashMap<>();
    DeltaReader.FileFinder finder =
        (number, size) ->
            known.computeIfAbsent(
                number,
                unused -> {
                  SegmentFile file = files.existing(number, size);
                  space.pin().adopt(file);
                  return file;
                });
    Path path = folder.path().resolve(Manifest.FILE);
    Catalog catalog =
        DeltaReader.read(manifest.contents(), Catalog.NOTHING, finder, path)
            .applyTo(Catalog.NOTHING, space);
    for (ByteBuffer record : readLog()) {
      catalog = DeltaReader.read(record, catalog, finder, log.path()).applyTo(catalog, space);
      charge.accept(catalog);
    }
    return catalog;
  }

  private List<ByteBuffer> readLog() {
    try {
      if (!folder.list().contains(log.name())) {
        throw IoErrors.damaged(log.path(), "it is missing");
      }
      return log.read();
    } catch (IOException e) {
      throw IoErrors.of("read", log.path(), e);
    }
  }

  /** Fails if the folder was emptied under the open database, whose commits would go nowhere. */
  public void requireFolder() {
    try {
      if (!folder.list().contains(Manifest.FILE)) {
        throw ErrorCode.CANNOT_CONNECT.exception(
            "The database %s was deleted while it was open. Close its other connections first"
                .formatted(folder.path()));
      }
    } catch (IOException e) {
      throw IoErrors.of("read", folder.path(), e);
    }
  }

  public boolean isWritable() {
    return writable;
  }

  /** Takes the folder for this process alone. Must come before any change. */
  public void makeWritable() {
    try {
      claim.makeExclusive();
      // What was just read may not be durable yet, if its writer died a moment ago.
      log.mend();
      folder.sync();
      files.takeOver(log.name());
      writable = true;
    } catch (IOException e) {
      throw IoErrors.of("write to", folder.path(), e);
    }
  }

  public FileSource files() {
    return files;
  }

  /** Returns once the commit is on disk. */
  public void append(Delta delta) {
    Output out = new Output();
    DeltaWriter.write(delta, out);
    if (log.size() > LOG_LIMIT_BYTES) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "The log %s has passed 512 MiB, because checkpoints fail. Run CHECKPOINT to see why"
              .formatted(log.path()));
    }
    try {
      settle();
      log.mend();
    } catch (IOException e) {
      throw IoErrors.of("write to", folder.path(), e);
    }
    // First, since nothing may fail between writing the record and publishing the commit.
    List<Long> newlyKept = files.keepForRecovery(delta.files());
    boolean written = false;
    try {
      log.append(out.written());
      written = true;
    } catch (IOException e) {
      BasaltException failure = IoErrors.of("write", log.path(), e);
      throw log.isRagged()
          ? failure.at("if the process ends before another commit, this one may yet take effect")
          : failure;
    } finally {
      if (!written && !log.isRagged()) {
        files.stopKeeping(newlyKept);
      }
    }
  }

  /** Whether anything has been committed, or has failed to be, since the last checkpoint. */
  public boolean hasWork() {
    return !log.isEmpty() || log.isRagged() || handover != null;
  }

  public boolean wantsCheckpoint() {
    return log.size() > MAX_LOG_BYTES || files.keptBytes() > MAX_KEPT_BYTES;
  }

  /**
   * Begins a new log after the state, which must have the rows of the last one appended. If this
   * fails, the old log goes on. Otherwise later commits must follow from this state, whose rows may
   * be numbered differently, and {@link #finishCheckpoint} should be called.
   */
  public void beginCheckpoint(Catalog catalog) {
    Manifest manifest =
        Manifest.of(files.nextNumber(), ThreadLocalRandom.current().nextLong(), catalog);
    Log next = new Log(folder, manifest);
    Handover started = new Handover(manifest, Delta.fromNothingTo(catalog).files(), log.name());
    try {
      settle();
      next.create();
      manifest.prepare(folder);
    } catch (IOException e) {
      next.close();
      files.delete(next.name());
      files.delete(Manifest.DRAFT);
      throw IoErrors.of("write a checkpoint to", folder.path(), e);
    }
    files.keepForRecovery(started.files());
    log.close();
    log = next;
    handover = started;
  }

  /** If this fails, the next commit or checkpoint tries again. */
  public void finishCheckpoint() {
    try {
      install(requireNonNull(handover));
    } catch (IOException e) {
      throw IoErrors.of("replace", folder.path().resolve(Manifest.FILE), e);
    }
  }

  private void settle() throws IOException {
    Handover unfinished = handover;
    if (unfinished != null) {
      unfinished.manifest().prepare(folder);
      install(unfinished);
    }
  }

  private void install(Handover finished) throws IOException {
    Manifest.install(folder);
    handover = null;
    files.delete(finished.oldLog());
    files.keepOnly(finished.files());
  }

  /** Gives the folder up. */
  @Override
  public void close() {
    files.leave();
    log.close();
    try {
      claim.close();
    } catch (IOException e) {
      throw IoErrors.of("unlock", folder.path(), e);
    }
  }
}
