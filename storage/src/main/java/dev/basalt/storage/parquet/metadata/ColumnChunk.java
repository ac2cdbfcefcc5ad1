package dev.basalt.storage.parquet.metadata;

import dev.basalt.storage.codec.Codec;
import java.util.List;
import java.util.Map;

/**
 * The pages of one leaf column in one row group.
 *
 * @param values how many entries the pages have, NULLs and empty lists included
 * @param start where the first page lies in the file
 * @param dictionaryBytes how much of {@code compressedBytes} is the dictionary page, if known
 */
public record ColumnChunk(
    PhysicalType physical,
    int codecNumber,
    long values,
    long start,
    long dictionaryBytes,
    long compressedBytes,
    long uncompressedBytes,
    Statistics statistics) {
  private static final Map<Integer, Codec> CODECS =
      Map.of(
          0, Codec.UNCOMPRESSED,
          1, Codec.SNAPPY,
          2, Codec.GZIP,
          4, Codec.BROTLI,
          5, Codec.LZ4_HADOOP,
          6, Codec.ZSTD,
          7, Codec.LZ4_RAW);
  private static final int LZO = 3;

  public static int numberOf(Codec codec) {
    return CODECS.keySet().stream().filter(key -> CODECS.get(key) == codec).findAny().orElseThrow();
  }

  public Codec codec() {
    Codec codec = CODECS.get(codecNumber);
    if (codec == null) {
      throw Faults.unsupported(
          codecNumber == LZO ? "LZO compression" : "the unknown compression " + codecNumber);
    }
    return codec;
  }

  /** The same chunk at another place in the file. */
  public ColumnChunk at(long newStart) {
    return new ColumnChunk(
        physical,
        codecNumber,
        values,
        newStart,
        dictionaryBytes,
        compressedBytes,
        uncompressedBytes,
        statistics);
  }

  static ColumnChunk read(ThriftReader struct) {
    ColumnChunk chunk = null;
    while (struct.next()) {
      if (struct.field() == 1 && !struct.readString().isEmpty()) {
        throw Faults.unsupported("a column whose data lies in another file");
      } else if (struct.field() == 3) {
        chunk = readMetadata(struct.readStruct());
      } else if (struct.field() == 8) {
        throw Faults.unsupported("an encrypted column");
      }
    }
    if (chunk == null) {
      throw Faults.damaged("a column chunk has no metadata");
    }
    return chunk;
  }

  private static ColumnChunk readMetadata(ThriftReader struct) {
    int physical = -1;
    int codec = -1;
    long values = -1;
    long uncompressed = -1;
    long compressed = -1;
    long dataStart = -1;
    long dictionaryStart = 0;
    Statistics statistics = Statistics.NONE;
    while (struct.next()) {
      switch (struct.field()) {
        case 1 -> physical = struct.readInt();
        case 4 -> codec = struct.readInt();
        case 5 -> values = struct.readLong();
        case 6 -> uncompressed = struct.readLong();
        case 7 -> compressed = struct.readLong();
        case 9 -> dataStart = struct.readLong();
        case 11 -> dictionaryStart = struct.readLong();
        case 12 -> statistics = Statistics.read(struct.readStruct());
        default -> struct.skip();
      }
    }
    Faults.check(
        (codec | values | uncompressed | compressed | dataStart) >= 0,
        "a column chunk's metadata is incomplete");
    // Some writers give a dictionary's offset as 0 when there is none.
    long start = dictionaryStart > 0 ? Math.min(dictionaryStart, dataStart) : dataStart;
    return new ColumnChunk(
        PhysicalType.of(physical),
        codec,
        values,
        start,
        dataStart - start,
        compressed,
        uncompressed,
        statistics);
  }

  void write(List<String> path, ThriftWriter struct) {
    struct.putLong(2, 0);
    struct.putStruct(
        3,
        metadata -> {
          metadata.putInt(1, physical.code);
          metadata.putInts(
              2,
              dictionaryBytes > 0
                  ? List.of(Encodings.PLAIN, Encodings.RLE, Encodings.RLE_DICTIONARY)
                  : List.of(Encodings.PLAIN, Encodings.RLE));
          metadata.putStrings(3, path);
          metadata.putInt(4, codecNumber);
          metadata.putLong(5, values);
          metadata.putLong(6, uncompressedBytes);
          metadata.putLong(7, compressedBytes);
          metadata.putLong(9, start + dictionaryBytes);
          if (dictionaryBytes > 0) {
            metadata.putLong(11, start);
          }
          metadata.putStruct(12, statistics::write);
        });
  }
}
