package dev.basalt.storage.disk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a folder to one writing process, or to any number of reading ones. Whoever has the folder
 * open holds the lock file's byte {@code USE}. It is taken only while holding {@code GATE}, so that
 * a reader can trade its shared lock for an exclusive one without a writer slipping in between.
 */
public final class FolderLock implements Folder.Claim {
  public static final String FILE = "basalt.lock";

  private static final String PROPERTY_PREFIX = "dev.basalt.open:";
  private static final int USE = 0;
  private static final int GATE = 1;

  private final Path folder;
  private @Nullable FileChannel channel;
  private @Nullable FileLock use;
  private @Nullable FileSystemException whyReadOnly;
  private @Nullable String identityProperty;

  private FolderLock(Path folder) {
    this.folder = folder;
  }

  static FolderLock take(Path folder, boolean exclusive) throws IOException {
    FolderLock lock = new FolderLock(folder);
    // On Unix, closing any descriptor of a file drops all the process's locks on it. So a copy of
    // the driver in another class loader must be stopped before it opens one, by something that
    // the whole JVM shares.
    if (System.getProperties().putIfAbsent(lock.property(), "open") != null) {
      throw lock.inUse("another copy of the driver in this process");
    }
    boolean taken = false;
    try {
      lock.claimIdentity();
      lock.openFile();
      // The file may have been made just now.
      lock.claimIdentity();
      if (exclusive) {
        lock.makeExclusive();
      } else {
        lock.share();
      }
      taken = true;
      return lock;
    } catch (OverlappingFileLockException e) {
      throw lock.inUse("this process under another path");
    } finally {
      if (!taken) {
        lock.close();
      }
    }
  }

  private String property() {
    return PROPERTY_PREFIX + folder;
  }

  /** A bind mount, or renaming an open folder, gives the one lock file a second real path. */
  private void claimIdentity() {
    FileStamp stamp = FileStamp.of(folder.resolve(FILE));
    if (identityProperty == null && stamp != null && stamp.identity() != null) {
      String name = PROPERTY_PREFIX + stamp.identity();
      if (System.getProperties().putIfAbsent(name, "open") != null) {
        throw inUse("this process under another path");
      }
      identityProperty = name;
    }
  }

  private void openFile() throws IOException {
    Path file = folder.resolve(FILE);
    try {
      channel = FileChannel.open(file, READ, WRITE, CREATE);
    } catch (FileSystemException e) {
      whyReadOnly = e;
      channel = Files.exists(file) ? FileChannel.open(file, READ) : null;
    }
  }

  private void share() throws IOException {
    if (channel != null) {
      try (FileLock gate = channel.tryLock(GATE, 1, true)) {
        use = gate == null ? null : channel.tryLock(USE, 1, true);
      }
      if (use == null) {
        throw inUse("another process, which may write to it");
      }
    }
  }

  @Override
  public void makeExclusive() throws IOException {
    if (whyReadOnly != null) {
      throw ErrorCode.READ_ONLY.exception(
          "The database %s cannot be written (%s). Open it with read_only=true"
              .formatted(folder, IoErrors.reason(whyReadOnly)),
          whyReadOnly);
    }
    if (use != null && !use.isShared()) {
      return;
    }
    FileChannel file = requireNonNull(channel);
    try (FileLock gate = file.tryLock(GATE, 1, false)) {
      if (gate != null) {
        FileLock shared = use;
        if (shared != null) {
          shared.release();
        }
        use = file.tryLock(USE, 1, false);
        if (use != null) {
          return;
        }
        use = shared == null ? null : file.tryLock(USE, 1, true);
      }
    }
    throw inUse("another process");
  }

  private BasaltException inUse(String user) {
    return ErrorCode.DATABASE_IN_USE.exception(
        "The database %s is open in %s. Close it there first; several processes may share it only if all use read_only=true"
            .formatted(folder, user));
  }

  @Override
  public void close() throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      if (identityProperty != null) {
        System.getProperties().remove(identityProperty);
      }
      System.getProperties().remove(property());
    }
  }
}
