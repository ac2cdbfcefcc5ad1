package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.path.LocalPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** One file, which replaces its target in a single renaming. */
final class StagedFile implements Staged {
  private final Path target;
  private final Path place;
  private final Path hidden;

  StagedFile(Path target) {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw ErrorCode.WRONG_OBJECT_TYPE.exception(
          "%s is %s; name an ordinary file"
              .formatted(
                  LocalPaths.shown(target),
                  Files.isDirectory(target) ? "a folder" : "a pipe or a device"));
    }
    this.target = target;
    try {
      this.place = Staged.resolve(target);
    } catch (IOException e) {
      throw DiskOutput.failure(target, e);
    }
    this.hidden = Staged.hiddenBeside(place);
  }

  @Override
  public DiskOutput create(List<String> folders) {
    try {
      Staged.copyPermissions(place, Files.createFile(hidden));
      return new DiskOutput(hidden, target);
    } catch (IOException e) {
      throw DiskOutput.failure(target, e);
    }
  }

  @Override
  public void publish() {
    try {
      Files.move(hidden, place, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw DiskOutput.failure(target, e);
    }
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(hidden);
    } catch (IOException e) {
      throw DiskOutput.failure(target, e);
    }
  }
}
