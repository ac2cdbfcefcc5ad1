package dev.basalt.storage.format;

import dev.basalt.core.table.Relation;
import dev.basalt.core.table.View;
import dev.basalt.storage.catalog.Delta;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.chunk.SegmentFile;
import dev.basalt.storage.table.RowIdSet;
import dev.basalt.storage.table.StoredGroup;
import dev.basalt.storage.table.StoredTable;
import java.util.Comparator;

/**
 * Writes a {@link Delta}. A chunk in one of the folder's files is referred to, and any other
 * copied.
 */
final class DeltaWriter {
  static final int TABLE = 1;
  static final int VIEW = 2;
  static final int INLINE = 0;

  private final Output out;

  private DeltaWriter(Output out) {
    this.out = out;
  }

  static void write(Delta delta, Output out) {
    new DeltaWriter(out).delta(delta);
  }

  private void delta(Delta delta) {
    out.list(
        delta.files().stream()
            .filter(file -> !file.isTemporary())
            .sorted(Comparator.comparingLong(SegmentFile::number))
            .toList(),
        file -> {
          out.number(file.number());
          out.number(file.size());
        });
    out.list(delta.droppedSchemas(), out::text);
    out.list(delta.createdSchemas(), out::text);
    out.list(delta.dropped(), name -> DefinitionCodec.writeName(name, out));
    out.list(delta.defined(), this::relation);
    out.list(
        delta.rowChanges(),
        change -> {
          DefinitionCodec.writeName(change.table(), out);
          out.list(change.added(), this::group);
          rowIds(change.deleted());
        });
  }

  private void relation(Relation relation) {
    out.number(relation instanceof View ? VIEW : TABLE);
    DefinitionCodec.writeName(relation.name(), out);
    out.list(relation.columns(), column -> DefinitionCodec.writeColumn(column, out));
    if (relation instanceof View view) {
      out.text(view.sql());
    } else {
      StoredTable table = (StoredTable) relation;
      out.list(table.indexes(), index -> DefinitionCodec.writeIndex(index, out));
      out.list(table.groups(), this::group);
      rowIds(table.deleted());
    }
  }

  private void group(StoredGroup group) {
    out.number(group.rowCount());
    out.number(group.variableBytes());
    out.list(group.chunks(), this::chunk);
  }

  private void chunk(Chunk chunk) {
    Chunk.Extent extent = chunk.extent();
    if (extent == null || extent.file().isTemporary()) {
      out.number(INLINE);
      out.bytes(chunk.bytes());
    } else {
      out.number(extent.file().number());
      out.number(extent.offset());
      out.number(extent.length());
      out.int32(extent.checksum());
    }
  }

  private void rowIds(RowIdSet ids) {
    long[] previous = {-1};
    ids.forEachWord(
        (index, bits) -> {
          boolean full = bits == -1;
          out.number(2 * (index - previous[0]) + (full ? 1 : 0));
          previous[0] = index;
          if (!full) {
            out.int64(bits);
          }
        });
    out.number(0);
  }
}
