package dev.basalt.storage.arrow;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.codec.Compressor;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileOutput;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.MemoryMeter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.BodyCompressionMethod;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.RecordBatch;

/** Writes an IPC stream, or a file: the same stream between a magic word and a footer. */
final class IpcWriter implements FileWriter {
  private static final int ALIGNMENT = 8;
  private static final long BATCH_BYTES = 16 << 20;
  private static final byte[] PADDING = new byte[ALIGNMENT];

  private record Place(long offset, int metadataLength, long bodyLength) {}

  private final List<DataType.Field> columns;
  private final Codec codec;
  private final boolean stream;
  private final int batchRows;
  private final List<Place> batches = new ArrayList<>();

  IpcWriter(List<DataType.Field> columns, Codec codec, boolean stream, int batchRows) {
    this.columns = columns;
    this.codec = codec;
    this.stream = stream;
    this.batchRows = batchRows;
  }

  @Override
  public ChunkSize chunkSize() {
    return new ChunkSize(batchRows, BATCH_BYTES);
  }

  @Override
  public void start(FileOutput output) {
    if (!stream) {
      writePadded(output, ByteBuffer.wrap(Contents.MAGIC.getBytes(US_ASCII)));
    }
    FlatBufferBuilder builder = new FlatBufferBuilder();
    int schema = SchemaWriter.write(builder, columns);
    writeMetadata(output, message(builder, MessageHeader.Schema, schema, 0));
  }

  @Override
  public Encoded encode(Batch rows, long firstRow, FileContext context) {
    MemoryMeter memory = new MemoryMeter(context.memory(), "writing Arrow data");
    RecordEncoder encoder = new RecordEncoder(columns, memory);
    encoder.append(rows, 0, rows.size());
    RecordEncoder.Arrays arrays = encoder.arrays();
    List<ByteBuffer> buffers =
        codec == Codec.UNCOMPRESSED ? arrays.buffers() : compress(arrays.buffers(), memory);
    long bodyLength = buffers.stream().mapToLong(buffer -> padded(buffer.limit())).sum();
    byte[] metadata = recordBatch(rows.size(), arrays.nodes(), buffers, bodyLength);
    return output -> {
      long offset = output.position();
      writeMetadata(output, metadata);
      batches.add(new Place(offset, (int) (output.position() - offset), bodyLength));
      buffers.forEach(buffer -> writePadded(output, buffer));
    };
  }

  private List<ByteBuffer> compress(List<ByteBuffer> buffers, MemoryMeter memory) {
    Compressor compressor = codec.newCompressor();
    List<ByteBuffer> stored = new ArrayList<>();
    for (ByteBuffer buffer : buffers) {
      int length = buffer.limit();
      if (length == 0) {
        stored.add(buffer);
        continue;
      }
      memory.add(length);
      byte[] packed = compressor.compress(buffer.array(), buffer.arrayOffset(), length);
      boolean pays = packed.length < length;
      ByteBuffer payload = pays ? ByteBuffer.wrap(packed) : buffer;
      stored.add(little(Long.BYTES + payload.limit()).putLong(pays ? length : -1).put(payload));
    }
    return stored;
  }

  private byte[] recordBatch(
      int rows, List<RecordEncoder.Node> nodes, List<ByteBuffer> buffers, long bodyLength) {
    // FlatBuffers builds a vector from its last element to its first.
    FlatBufferBuilder builder = new FlatBufferBuilder();
    RecordBatch.startNodesVector(builder, nodes.size());
    for (int i = nodes.size() - 1; i >= 0; i--) {
      FieldNode.createFieldNode(builder, nodes.get(i).length(), nodes.get(i).nullCount());
    }
    int nodeVector = builder.endVector();
    RecordBatch.startBuffersVector(builder, buffers.size());
    long offset = bodyLength;
    for (int i = buffers.size() - 1; i >= 0; i--) {
      offset -= padded(buffers.get(i).limit());
      Buffer.createBuffer(builder, offset, buffers.get(i).limit());
    }
    int bufferVector = builder.endVector();
    int compression = 0;
    if (codec != Codec.UNCOMPRESSED) {
      byte number = codec == Codec.ZSTD ? CompressionType.ZSTD : CompressionType.LZ4_FRAME;
      compression =
          BodyCompression.createBodyCompression(builder, number, BodyCompressionMethod.BUFFER);
    }
    int batch =
        RecordBatch.createRecordBatch(builder, rows, nodeVector, bufferVector, compression, 0);
    return message(builder, MessageHeader.RecordBatch, batch, bodyLength);
  }

  @Override
  public void finish(FileOutput output) {
    writeMetadata(output, new byte[0]);
    if (stream) {
      return;
    }
    FlatBufferBuilder builder = new FlatBufferBuilder();
    int schema = SchemaWriter.write(builder, columns);
    Footer.startDictionariesVector(builder, 0);
    int dictionaries = builder.endVector();
    Footer.startRecordBatchesVector(builder, batches.size());
    for (int i = batches.size() - 1; i >= 0; i--) {
      Place place = batches.get(i);
      Block.createBlock(builder, place.offset(), place.metadataLength(), place.bodyLength());
    }
    int blocks = builder.endVector();
    builder.finish(
        Footer.createFooter(builder, MetadataVersion.V5, schema, dictionaries, blocks, 0));
    byte[] footer = builder.sizedByteArray();
    output.write(footer);
    output.write(little(4).putInt(footer.length).array());
    output.write(Contents.MAGIC.getBytes(US_ASCII));
  }

  private static byte[] message(FlatBufferBuilder builder, byte kind, int header, long bodyLength) {
    builder.finish(Message.createMessage(builder, MetadataVersion.V5, kind, header, bodyLength, 0));
    return builder.sizedByteArray();
  }

  /** With no metadata, this is the mark that ends a stream. */
  private static void writeMetadata(FileOutput output, byte[] metadata) {
    int length = (int) padded(metadata.length);
    output.write(little(8).putInt(Envelope.CONTINUATION).putInt(length).array());
    writePadded(output, ByteBuffer.wrap(metadata));
  }

  private static void writePadded(FileOutput output, ByteBuffer buffer) {
    output.write(buffer.array(), buffer.arrayOffset(), buffer.limit());
    output.write(PADDING, 0, (int) padded(buffer.limit()) - buffer.limit());
  }

  private static long padded(long length) {
    return (length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
