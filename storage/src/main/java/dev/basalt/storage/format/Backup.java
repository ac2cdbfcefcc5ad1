package dev.basalt.storage.format;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.chunk.FileRegistry;
import dev.basalt.storage.chunk.Pin;
import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.table.Relocation;
import dev.basalt.storage.table.Space;
import dev.basalt.storage.table.StoredTable;
import java.io.IOException;
import java.util.List;

/** Writes one state of a database to another folder, checking each chunk that it copies. */
public final class Backup {
  private Backup() {}

  /** The manifest comes last, so a copy that a crash cuts short cannot be taken for a whole one. */
  public static void write(
      Catalog catalog,
      Folder target,
      MemoryBudget budget,
      WorkerPool workers,
      Cancellation cancellation) {
    try {
      requireEmpty(target);
      Folder.Claim claim = target.claim(true);
      try (claim) {
        requireEmpty(target);
        FolderFiles files = new FolderFiles(target);
        // Past the first log's number, which would make a folder without a manifest look new.
        files.nextNumber();
        try (Pin pin = new FileRegistry().pin()) {
          Catalog copy = copy(catalog, new Space(budget, files, pin, workers, cancellation));
          Journal.initialise(target, files.nextNumber(), copy);
        } catch (IOException | RuntimeException | Error e) {
          files.delete(Manifest.FILE);
          files.takeOver("");
          throw e;
        }
      }
    } catch (IOException e) {
      throw IoErrors.of("write a backup to", target.path(), e);
    }
  }

  private static void requireEmpty(Folder target) throws IOException {
    if (!FolderCheck.isEmpty(target)) {
      throw ErrorCode.DUPLICATE_FILE.exception(
          "%s is not empty, and a backup overwrites nothing. Name a folder that is new or empty"
              .formatted(target.path()));
    }
  }

  private static Catalog copy(Catalog catalog, Space space) {
    try (Relocation relocation = new Relocation(space)) {
      List<StoredTable> tables =
          catalog.tables().map(table -> relocation.move(table, chunk -> true)).toList();
      relocation.finish();
      return catalog.withRowsOf(tables);
    }
  }
}
