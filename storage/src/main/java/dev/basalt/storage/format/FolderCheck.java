package dev.basalt.storage.format;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.disk.FolderLock;
import dev.basalt.storage.disk.IoErrors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells what a folder is, and changes nothing in it. */
final class FolderCheck {
  /** What file systems and desktops put in any folder. */
  private static final Set<String> IGNORED =
      Set.of("lost+found", ".DS_Store", "Thumbs.db", "desktop.ini", ".gitkeep");

  private FolderCheck() {}

  /** The manifest, or null if a database may be created here. Fails for any other folder. */
  static @Nullable Manifest manifest(Folder folder) throws IOException {
    List<String> names = folder.list();
    if (names.contains(Manifest.FILE)) {
      return Manifest.read(folder);
    }
    List<String> others = new ArrayList<>(names);
    others.removeIf(FolderCheck::isHarmless);
    // A crash while a database is being created leaves these.
    others.remove(Manifest.DRAFT);
    String firstLog = FolderFiles.name(1, Log.SUFFIX);
    if (names.contains(FolderLock.FILE)
        && others.contains(firstLog)
        && folder.read(firstLog).length <= Log.HEADER_BYTES) {
      others.remove(firstLog);
    }
    if (others.isEmpty()) {
      return null;
    }
    if (others.stream().allMatch(name -> FolderFiles.numberOf(name) > 0)) {
      throw IoErrors.damaged(folder.path().resolve(Manifest.FILE), "it is missing");
    }
    throw ErrorCode.CANNOT_CONNECT.exception(
        "%s is not a Basalt database: it has no %s, but holds other files, such as \"%s\". Name a folder that is new or empty"
            .formatted(folder.path(), Manifest.FILE, others.get(0)));
  }

  static boolean isEmpty(Folder folder) throws IOException {
    return folder.list().stream().allMatch(FolderCheck::isHarmless);
  }

  private static boolean isHarmless(String name) {
    return IGNORED.contains(name) || name.equals(FolderLock.FILE);
  }
}
