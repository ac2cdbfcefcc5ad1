package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.path.Glob;
import dev.basalt.storage.file.path.HiveFolders;
import dev.basalt.storage.file.path.LocalPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/** A folder of partitions, which takes its target's place by renaming. */
final class StagedFolder implements Staged {
  /** Two statements must not each publish a folder that lacks the other's files. */
  private static final Object PUBLISHING = new Object();

  /** What becomes of the files that the target holds already. */
  enum Existing {
    /** There must be none. */
    REFUSE,
    /** All go. */
    OVERWRITE,
    /** Those go that have the name of a new one. */
    OVERWRITE_OR_IGNORE,
    /** All stay, and the new ones take other names. */
    APPEND;

    static Existing of(Options options) {
      List<Existing> asked =
          Stream.of(OVERWRITE, OVERWRITE_OR_IGNORE, APPEND)
              .filter(
                  way -> Objects.equals(options.flag(way.name().toLowerCase(Locale.ROOT)), true))
              .toList();
      if (asked.size() > 1) {
        throw options.invalid("only one of OVERWRITE, OVERWRITE_OR_IGNORE and APPEND can be given");
      }
      return asked.isEmpty() ? REFUSE : asked.get(0);
    }
  }

  private final Path target;
  private final Existing existing;
  private final String fileName;
  private final Path place;
  private final Path hidden;
  private final Path retired;

  StagedFolder(Path target, Existing existing, String extension) {
    this.target = target;
    this.existing = existing;
    this.fileName =
        "data_" + (existing == Existing.APPEND ? UUID.randomUUID() : 0) + "." + extension;
    try {
      this.place = Staged.resolve(target);
      this.hidden = Staged.hiddenBeside(place);
      this.retired = Staged.hiddenBeside(place);
      checkTarget();
      Files.createDirectory(hidden);
    } catch (IOException e) {
      throw DiskOutput.failure(target, e);
    }
  }

  /** A slip in the path must not cost a folder of other things, so only partitions are replaced. */
  private void checkTarget() throws IOException {
    if (!Files.exists(place)) {
      return;
    }
    String shown = LocalPaths.shown(target);
    if (!Files.isDirectory(place)) {
      throw ErrorCode.WRONG_OBJECT_TYPE.exception(
          shown + " is a file, and PARTITION_BY writes a folder; name another");
    }
    for (Path entry : list(place, 1)) {
      String name = String.valueOf(entry.getFileName());
      if (existing == Existing.REFUSE) {
        throw ErrorCode.DUPLICATE_FILE.exception(
            "The folder %s is not empty; add OVERWRITE to replace its files, or APPEND to keep them"
                .formatted(shown));
      }
      if (!(Files.isDirectory(entry) ? HiveFolders.isPartition(name) : Glob.isClutter(name))) {
        throw ErrorCode.DUPLICATE_FILE.exception(
            "The folder %s holds %s, which is no partition, so COPY leaves it alone; name a folder of its own"
                .formatted(shown, ValueText.quote(name)));
      }
    }
  }

  @Override
  public DiskOutput create(List<String> folders) {
    try {
      Staged.copyPermissions(place, hidden);
      Path folder = hidden;
      for (String name : folders) {
        folder = folder.resolve(name);
      }
      // It fails rather than mix two partitions whose names the file system cannot tell apart.
      Path file = Files.createFile(Files.createDirectories(folder).resolve(fileName));
      return new DiskOutput(file, target);
    } catch (IOException e) {
      throw DiskOutput.failure(target, e);
    }
  }

  @Override
  public void publish() {
    synchronized (PUBLISHING) {
      try {
        checkTarget();
        if (Files.exists(place)) {
          replace();
        } else {
          rename(hidden, place);
        }
      } catch (IOException e) {
        throw DiskOutput.failure(target, e);
      }
    }
  }

  /** No system renames a folder over a full one, so the old one steps aside first. */
  private void replace() throws IOException {
    Staged.copyPermissions(place, hidden);
    if (existing != Existing.OVERWRITE) {
      for (Path old : list(place, Integer.MAX_VALUE)) {
        keep(old, hidden.resolve(place.relativize(old)));
      }
    }
    rename(place, retired);
    try {
      rename(hidden, place);
    } catch (IOException e) {
      rename(retired, place);
      throw e;
    }
    delete(retired);
  }

  private static void keep(Path old, Path kept) throws IOException {
    if (Files.isDirectory(old, LinkOption.NOFOLLOW_LINKS)) {
      Staged.copyPermissions(old, Files.createDirectories(kept));
    } else if (!Files.exists(kept)) {
      try {
        Files.createLink(kept, old);
      } catch (IOException | UnsupportedOperationException e) {
        Files.copy(old, kept, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
      }
    } else if (Files.isDirectory(kept)) {
      throw new IOException(
          LocalPaths.shown(old) + " is a link or a file where a partition's folder belongs");
    }
  }

  private static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * What is in a folder, down to a depth, each folder before its contents. Links are not followed.
   */
  private static List<Path> list(Path folder, int depth) throws IOException {
    try (Stream<Path> all = Files.walk(folder, depth)) {
      return all.skip(1).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void delete(Path folder) throws IOException {
    List<Path> contents = list(folder, Integer.MAX_VALUE);
    for (int i = contents.size() - 1; i >= 0; i--) {
      Files.delete(contents.get(i));
    }
    Files.delete(folder);
  }

  @Override
  public void close() {
    try {
      if (Files.exists(hidden)) {
        delete(hidden);
      }
    } catch (IOException e) {
      throw DiskOutput.failure(target, e);
    }
  }
}
