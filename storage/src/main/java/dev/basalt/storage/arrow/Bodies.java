package dev.basalt.storage.arrow;

import dev.basalt.core.vector.Vector;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.codec.Decompressor;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.SeekableInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.RecordBatch;
import org.jspecify.annotations.Nullable;

/**
 * Finds the arrays in the bodies of a file's messages, for one thread. A buffer is fetched or
 * decompressed only when it is read.
 */
final class Bodies {
  /** How Arrow 0.17 named a codec, before the metadata had a place for it. */
  private static final String OLD_CODEC_KEY = "ARROW:experimental_compression";

  private final SeekableInput input;
  private final Contents contents;
  private final MemoryMeter memory;
  private final Map<Codec, Decompressor> decompressors = new HashMap<>();

  Bodies(SeekableInput input, Contents contents, MemoryMeter memory) {
    this.input = input;
    this.contents = contents;
    this.memory = memory;
  }

  /** The columns of a record batch, which takes the place of the one before. */
  List<ArrowArray> columns(Envelope envelope) {
    memory.restart();
    return Damage.inMetadata(
        () -> new Body(envelope, Contents.recordBatch(envelope)).all(contents.schema().fields()));
  }

  /** The codec of a batch's buffers, or null. */
  static @Nullable Codec codec(Envelope envelope, RecordBatch batch) {
    BodyCompression compression = batch.compression();
    if (compression != null) {
      return switch (compression.codec()) {
        case CompressionType.LZ4_FRAME -> Codec.LZ4_FRAME;
        case CompressionType.ZSTD -> Codec.ZSTD;
        default -> throw Damage.of("it names codec number " + compression.codec());
      };
    }
    for (int i = 0; i < envelope.message().customMetadataLength(); i++) {
      KeyValue entry = envelope.message().customMetadata(i);
      if (OLD_CODEC_KEY.equals(entry.key())) {
        return "zstd".equalsIgnoreCase(entry.value()) ? Codec.ZSTD : Codec.LZ4_FRAME;
      }
    }
    return null;
  }

  /** Hands out a message's nodes and buffers to its fields, depth first. */
  private final class Body {
    private final Envelope envelope;
    private final RecordBatch batch;
    private final @Nullable Codec codec;
    private int nextNode;
    private int nextBuffer;
    private int nextViews;

    Body(Envelope envelope, RecordBatch batch) {
      this.envelope = envelope;
      this.batch = batch;
      this.codec = codec(envelope, batch);
    }

    List<ArrowArray> all(List<ArrowField> fields) {
      List<ArrowArray> arrays = arrays(fields);
      expect(nextNode == batch.nodesLength() && nextBuffer == batch.buffersLength());
      for (ArrowArray array : arrays) {
        if (array.length() != batch.length()) {
          throw Damage.of(
              "a batch of %d rows has a column of %d".formatted(batch.length(), array.length()));
        }
      }
      return arrays;
    }

    private List<ArrowArray> arrays(List<ArrowField> fields) {
      return fields.stream().map(this::array).toList();
    }

    private ArrowArray array(ArrowField field) {
      expect(nextNode < batch.nodesLength());
      FieldNode node = batch.nodes(nextNode++);
      List<ArrowArray.Buffer> buffers = new ArrayList<>();
      for (int left = bufferCount(field.layout()); left > 0; left--) {
        buffers.add(buffer());
      }
      if (field.layout() != Layout.DICTIONARY) {
        return new ArrowArray(
            node.length(), node.nullCount(), buffers, arrays(field.children()), null);
      }
      Contents.Generation generation =
          contents.dictionary(field.dictionaryId(), envelope.bodyStart() - 1);
      ArrowArray.Dictionary dictionary = new Entries(field.child(1), generation);
      return new ArrowArray(node.length(), node.nullCount(), buffers, List.of(), dictionary);
    }

    private int bufferCount(Layout layout) {
      if (layout == Layout.VIEWS) {
        expect(nextViews < batch.variadicBufferCountsLength());
        long further = batch.variadicBufferCounts(nextViews++);
        expect(further >= 0 && further <= batch.buffersLength());
        return layout.buffers + (int) further;
      }
      // Unions had validity bits before version 5.
      boolean isUnion = layout == Layout.SPARSE_UNION || layout == Layout.DENSE_UNION;
      return layout.buffers
          + (isUnion && envelope.message().version() < MetadataVersion.V5 ? 1 : 0);
    }

    private ArrowArray.Buffer buffer() {
      expect(nextBuffer < batch.buffersLength());
      org.apache.arrow.flatbuf.Buffer place = batch.buffers(nextBuffer++);
      long length = place.length();
      if (length == 0) {
        return new Range(input, 0, 0);
      }
      if (place.offset() < 0 || length < 0 || length > envelope.bodyLength() - place.offset()) {
        throw Damage.of("a buffer lies outside its message");
      }
      Range stored = new Range(input, envelope.bodyStart() + place.offset(), length);
      return codec == null ? stored : new Compressed(stored, codec);
    }

    private void expect(boolean matches) {
      if (!matches) {
        throw Damage.of("a batch does not have the arrays and buffers that the schema calls for");
      }
    }
  }

  private final class Entries implements ArrowArray.Dictionary {
    private final ArrowField field;
    private final Contents.@Nullable Generation generation;

    /** A column of NULLs may come before its dictionary. */
    Entries(ArrowField field, Contents.@Nullable Generation generation) {
      this.field = field;
      this.generation = generation;
    }

    @Override
    public List<ArrowArray> parts() {
      return generation == null
          ? List.of()
          : Damage.inMetadata(() -> generation.positions.stream().map(this::part).toList());
    }

    private ArrowArray part(long position) {
      Envelope envelope = Contents.message(input, position, memory);
      RecordBatch batch = Damage.required(Contents.dictionaryBatch(envelope).data(), "entries");
      return new Body(envelope, batch).all(List.of(field)).get(0);
    }

    @Override
    public Object version() {
      return generation == null ? contents : generation;
    }
  }

  private record Range(SeekableInput input, long start, long length) implements ArrowArray.Buffer {
    @Override
    public void read(long position, byte[] into, int offset, int count) {
      input.read(start + position, into, offset, count);
    }
  }

  /** A buffer that begins with its true length, or with -1 if it was not worth compressing. */
  private final class Compressed implements ArrowArray.Buffer {
    private final Range stored;
    private final Codec codec;
    private long length = -1;
    private boolean plain;
    private byte @Nullable [] bytes;

    Compressed(Range stored, Codec codec) {
      this.stored = stored;
      this.codec = codec;
    }

    @Override
    public long length() {
      if (length < 0) {
        length = claimedLength();
      }
      return length;
    }

    private long claimedLength() {
      long size = stored.length() - Long.BYTES;
      if (size < 0) {
        throw Damage.of("a compressed buffer has no length");
      }
      byte[] prefix = new byte[Long.BYTES];
      stored.read(0, prefix, 0, prefix.length);
      long claimed = ByteBuffer.wrap(prefix).order(ByteOrder.LITTLE_ENDIAN).getLong();
      plain = claimed == -1;
      if (plain) {
        return size;
      }
      if (claimed < 0 || Math.max(claimed, size) > Vector.MAX_LENGTH) {
        throw Damage.of(
            "a compressed buffer claims %d bytes; the limit is 2 GiB".formatted(claimed));
      }
      codec.checkExpansion(size, claimed);
      return claimed;
    }

    @Override
    public void read(long position, byte[] into, int offset, int count) {
      if (plain) {
        stored.read(Long.BYTES + position, into, offset, count);
      } else if (count > 0) {
        if (bytes == null) {
          bytes = decompress();
        }
        System.arraycopy(bytes, (int) position, into, offset, count);
      }
    }

    private byte[] decompress() {
      int size = (int) (stored.length() - Long.BYTES);
      memory.add(size + length);
      byte[] packed = new byte[size];
      stored.read(Long.BYTES, packed, 0, size);
      byte[] unpacked = new byte[(int) length];
      decompressors
          .computeIfAbsent(codec, Codec::newDecompressor)
          .decompress(packed, 0, size, unpacked, 0, unpacked.length);
      return unpacked;
    }
  }
}
