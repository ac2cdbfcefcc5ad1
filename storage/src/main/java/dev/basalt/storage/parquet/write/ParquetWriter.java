package dev.basalt.storage.parquet.write;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileOutput;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.parquet.metadata.ColumnChunk;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.metadata.FooterWriter;
import dev.basalt.storage.parquet.schema.Schema;
import java.util.List;
import java.util.function.Supplier;

/** Writes one file, a row group for each chunk of rows. */
public final class ParquetWriter implements FileWriter {
  private static final long GROUP_BYTES = 256 << 20;

  private final List<Schema.Column> columns;
  private final Codec codec;
  private final int groupRows;
  private final FooterWriter footer;

  private ParquetWriter(SchemaWriter schema, Codec codec, int groupRows) {
    this.columns = Schema.columns(schema.elements, false);
    this.codec = codec;
    this.groupRows = groupRows;
    this.footer = new FooterWriter(schema.elements, schema.leafPaths);
  }

  /** Refuses at once the types that cannot be written. */
  public static Supplier<FileWriter> of(List<DataType.Field> columns, Codec codec, int groupRows) {
    SchemaWriter schema = new SchemaWriter(columns);
    return () -> new ParquetWriter(schema, codec, groupRows);
  }

  @Override
  public ChunkSize chunkSize() {
    return new ChunkSize(groupRows, GROUP_BYTES);
  }

  @Override
  public void start(FileOutput output) {
    byte[] magic = new byte[Integer.BYTES];
    LittleEndian.putInt(magic, 0, Footer.MAGIC);
    output.write(magic);
  }

  @Override
  public Encoded encode(Batch rows, long firstRow, FileContext context) {
    ChunkEncoder encoder = new ChunkEncoder(codec, context);
    int count = rows.size();
    Entries entries = Entries.ofRows(count, context.memory());
    for (int index = 0; index < columns.size(); index++) {
      Schema.Column column = columns.get(index);
      try {
        entries.shred(column.shape(), rows.column(index), context.memory(), encoder::add);
      } catch (BasaltException e) {
        throw e.isDataError() ? e.at("column " + ValueText.quote(column.name())) : e;
      }
    }
    List<byte[]> pieces = encoder.pieces;
    List<ColumnChunk> chunks = encoder.chunks;
    return output -> {
      long start = output.position();
      footer.add(count, chunks.stream().map(chunk -> chunk.at(start + chunk.start())).toList());
      pieces.forEach(output::write);
    };
  }

  @Override
  public void finish(FileOutput output) {
    output.write(footer.toBytes());
  }
}
