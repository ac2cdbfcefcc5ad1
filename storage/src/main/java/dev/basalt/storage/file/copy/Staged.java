package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.path.LocalPaths;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;

/**
 * Output that is made under a hidden name beside its target. Closing removes what is not published.
 */
interface Staged extends AutoCloseable {
  /** Makes an empty file, within these nested folders. */
  DiskOutput create(List<String> folders);

  /** Puts the finished output in the target's place. */
  void publish();

  @Override
  void close();

  /** The place that the target's path leads to, through any links. It must be free to write. */
  static Path resolve(Path target) throws IOException {
    Path place = realPath(target);
    LocalPaths.checkWritable(place);
    return place;
  }

  private static Path realPath(Path target) throws IOException {
    if (Files.exists(target)) {
      if (!Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      return target.toRealPath();
    }
    Path absolute = target.toAbsolutePath();
    Path folder = absolute.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw ErrorCode.FILE_NOT_FOUND.exception(
          "There is no folder for %s; create it first".formatted(LocalPaths.shown(absolute)));
    }
    return folder.toRealPath().resolve(absolute.getFileName());
  }

  /** A name that no glob matches and nothing else has. */
  static Path hiddenBeside(Path place) {
    return place.resolveSibling(".basalt-" + UUID.randomUUID() + ".tmp");
  }

  /** Keeps a private file private while its successor is written, and after. */
  static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null && Files.exists(from)) {
      view.setPermissions(Files.getPosixFilePermissions(from));
    }
  }
}
