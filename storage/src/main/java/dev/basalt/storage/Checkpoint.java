package dev.basalt.storage;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.chunk.SegmentFile;
import dev.basalt.storage.table.Relocation;
import dev.basalt.storage.table.Space;
import dev.basalt.storage.table.StoredTable;
import dev.basalt.storage.table.Vacuum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Makes a state with the same rows as another, stored better: without dead rows and short groups,
 * out of files that are mostly dead, and for a database on disk wholly in its folder.
 *
 * @param thorough whether it was asked for, and so removes every dead row and reports every failure
 */
record Checkpoint(Space space, boolean thorough) {
  private static final long SMALL_FILE_BYTES = 4 << 20;
  private static final int MAX_SMALL_FILES = 32;

  Catalog of(Catalog catalog) {
    Catalog vacuumed = eachTable(catalog, table -> Vacuum.run(table, thorough, space));
    Set<SegmentFile> abandoned = filesToAbandon(vacuumed);
    boolean durable = space.files().isDurable();
    Predicate<Chunk> mustMove =
        chunk -> {
          Chunk.Extent extent = chunk.extent();
          return extent == null
              ? durable
              : abandoned.contains(extent.file()) || (durable && extent.file().isTemporary());
        };
    try (Relocation relocation = new Relocation(space)) {
      Catalog moved = eachTable(vacuumed, table -> relocation.move(table, mustMove));
      relocation.finish();
      return moved;
    }
  }

  private Catalog eachTable(Catalog catalog, UnaryOperator<StoredTable> step) {
    return catalog.withRowsOf(catalog.tables().map(table -> attempt(step, table)).toList());
  }

  /**
   * One table that is damaged, or too large for the memory, must not make the log grow for ever.
   */
  private StoredTable attempt(UnaryOperator<StoredTable> step, StoredTable table) {
    try {
      return step.apply(table);
    } catch (BasaltException e) {
      if (e.code() == ErrorCode.OUT_OF_MEMORY || e.code() == ErrorCode.DATA_CORRUPTED) {
        if (!thorough) {
          return table;
        }
        throw e.at("in table \"" + table.name() + "\"");
      }
      throw e;
    }
  }

  private Set<SegmentFile> filesToAbandon(Catalog catalog) {
    Map<SegmentFile, Long> liveBytes = new HashMap<>();
    catalog
        .tables()
        .flatMap(table -> table.groups().stream())
        .flatMap(group -> group.chunks().stream())
        .forEach(
            chunk -> {
              Chunk.Extent extent = chunk.extent();
              if (extent != null) {
                liveBytes.merge(extent.file(), (long) extent.length(), Long::sum);
              }
            });
    double leastLiveShare = thorough ? 0.85 : 0.5;
    Set<SegmentFile> abandoned = new HashSet<>();
    List<SegmentFile> small = new ArrayList<>();
    liveBytes.forEach(
        (file, live) -> {
          if (live < leastLiveShare * file.size()) {
            abandoned.add(file);
          } else if (file.size() < SMALL_FILE_BYTES) {
            small.add(file);
          }
        });
    if (small.size() > MAX_SMALL_FILES) {
      abandoned.addAll(small);
    }
    return abandoned;
  }
}
