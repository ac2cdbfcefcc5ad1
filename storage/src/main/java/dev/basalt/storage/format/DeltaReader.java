package dev.basalt.storage.format;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.catalog.Delta;
import dev.basalt.storage.catalog.Relations;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.chunk.SegmentFile;
import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.table.RowChange;
import dev.basalt.storage.table.RowIdSet;
import dev.basalt.storage.table.StoredGroup;
import dev.basalt.storage.table.StoredTable;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what a {@link DeltaWriter} wrote. It touches no segment file. */
final class DeltaReader {
  private final Input in;
  private final Catalog before;
  private final Map<Long, SegmentFile> files = new HashMap<>();

  /** Finds a segment file that the folder is said to have. */
  interface FileFinder {
    SegmentFile find(long number, long size);
  }

  private DeltaReader(Input in, Catalog before) {
    this.in = in;
    this.before = before;
  }

  /** Reads the step that follows a state, from bytes of the named file. */
  static Delta read(ByteBuffer bytes, Catalog before, FileFinder finder, Path file) {
    try {
      return new DeltaReader(new Input(bytes), before).delta(finder);
    } catch (RuntimeException e) {
      throw IoErrors.damaged(file, "its contents make no sense (" + e + ")");
    }
  }

  private Delta delta(FileFinder finder) {
    in.list(() -> finder.find(in.number(), in.number()))
        .forEach(file -> files.put(file.number(), file));
    return new Delta(
        in.list(in::text),
        in.list(in::text),
        in.list(() -> DefinitionCodec.readName(in)),
        in.list(this::relation),
        in.list(this::rowChange));
  }

  private Relation relation() {
    int kind = in.smallNumber();
    QualifiedName name = DefinitionCodec.readName(in);
    List<ColumnDefinition> columns = in.list(() -> DefinitionCodec.readColumn(in));
    return switch (kind) {
      case DeltaWriter.VIEW -> new View(name, columns, in.text());
      case DeltaWriter.TABLE -> {
        TableDefinition table =
            new TableDefinition(name, columns, in.list(() -> DefinitionCodec.readIndex(in)));
        yield StoredTable.of(table, groups(table), rowIds());
      }
      default -> throw new IllegalArgumentException("No relation is of kind " + kind);
    };
  }

  private RowChange rowChange() {
    QualifiedName name = DefinitionCodec.readName(in);
    return new RowChange(name, groups(Relations.table(before, name).definition()), rowIds());
  }

  private List<StoredGroup> groups(TableDefinition table) {
    List<DataType> types = table.types();
    return in.list(
        () -> new StoredGroup(types, in.smallNumber(), in.number(), in.list(this::chunk), null));
  }

  private Chunk chunk() {
    long file = in.number();
    return file == DeltaWriter.INLINE
        ? Chunk.copyOf(in.bytes())
        : Chunk.stored(
            new Chunk.Extent(
                requireNonNull(files.get(file)), in.smallNumber(), in.smallNumber(), in.int32()));
  }

  private RowIdSet rowIds() {
    RowIdSet.Builder ids = new RowIdSet.Builder();
    long index = -1;
    for (long step = in.number(); step != 0; step = in.number()) {
      index += step / 2;
      ids.addWord(index, step % 2 == 1 ? -1 : in.int64());
    }
    return ids.build();
  }
}
