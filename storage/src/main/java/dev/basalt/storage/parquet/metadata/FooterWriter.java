package dev.basalt.storage.parquet.metadata;

import dev.basalt.storage.codec.ByteSink;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Collects row groups, and writes the metadata that ends a file. */
public final class FooterWriter {
  private final List<SchemaElement> schema;
  private final List<List<String>> leafPaths;
  private final List<Group> groups = new ArrayList<>();

  private record Group(long rows, List<ColumnChunk> chunks) {}

  public FooterWriter(List<SchemaElement> schema, List<List<String>> leafPaths) {
    this.schema = schema;
    this.leafPaths = leafPaths;
  }

  public void add(long rows, List<ColumnChunk> chunks) {
    groups.add(new Group(rows, chunks));
  }

  public byte[] toBytes() {
    ByteSink output = new ByteSink();
    ThriftWriter.write(
        output,
        struct -> {
          struct.putInt(1, 1);
          struct.putStructs(2, schema, SchemaElement::write);
          struct.putLong(3, groups.stream().mapToLong(Group::rows).sum());
          struct.putStructs(4, groups, this::writeGroup);
          struct.putString(6, "Basalt");
          struct.putStructs(7, leafPaths, (path, order) -> order.putEmptyStruct(Footer.TYPE_ORDER));
        });
    output.put(output.size(), Integer.BYTES);
    output.put(Footer.MAGIC, Integer.BYTES);
    return output.toArray();
  }

  private void writeGroup(Group group, ThriftWriter struct) {
    List<ColumnChunk> chunks = group.chunks();
    struct.putStructs(
        1,
        IntStream.range(0, chunks.size()).boxed().toList(),
        (leaf, chunk) -> chunks.get(leaf).write(leafPaths.get(leaf), chunk));
    struct.putLong(2, chunks.stream().mapToLong(ColumnChunk::uncompressedBytes).sum());
    struct.putLong(3, group.rows());
    struct.putLong(5, chunks.get(0).start());
    struct.putLong(6, chunks.stream().mapToLong(ColumnChunk::compressedBytes).sum());
  }
}
