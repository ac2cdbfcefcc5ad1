package dev.basalt.storage.parquet.write;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.codec.ByteSink;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.codec.Compressor;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.parquet.metadata.ColumnChunk;
import dev.basalt.storage.parquet.metadata.Encodings;
import dev.basalt.storage.parquet.metadata.PageHeader;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.metadata.ThriftWriter;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Encodes the column chunks of one row group, one after the other. */
final class ChunkEncoder {
  private static final int PAGE_ENTRIES = 32_768;
  private static final int PAGE_BYTES = 1 << 20;

  private final Codec codec;
  private final Compressor compressor;
  private final FileContext context;
  private final MemoryAccount.Reservation working;
  private final MemoryAccount.Reservation finished;
  private final ByteSink page = new ByteSink();
  private final ByteSink packed = new ByteSink();
  private final ByteSink header = new ByteSink();
  private final Dictionary distinct = new Dictionary();
  private long compressedBytes;
  private long uncompressedBytes;

  /** The headers and bodies of all pages so far. */
  final List<byte[]> pieces = new ArrayList<>();

  /** The chunks so far, placed as if the row group began the file. */
  final List<ColumnChunk> chunks = new ArrayList<>();

  ChunkEncoder(Codec codec, FileContext context) {
    this.codec = codec;
    this.compressor = codec.newCompressor();
    this.context = context;
    this.working = context.memory().reserve("writing a Parquet page");
    this.finished = context.memory().reserve("writing a Parquet row group");
  }

  void add(Shape.Leaf leaf, Entries entries, Vector values) {
    StoredValues stored = new StoredValues(leaf, values);
    Dictionary dictionary =
        leaf.physical() != PhysicalType.BOOLEAN && distinct.build(stored) ? distinct : null;
    long start = compressedBytes;
    uncompressedBytes = 0;
    if (dictionary != null) {
      for (int entry = 0; entry < dictionary.entries; entry++) {
        int row = dictionary.entryRows[entry];
        stored.writePlain(row, row + 1, page);
      }
      finishPage(PageHeader.DICTIONARY, dictionary.entries, Encodings.PLAIN);
    }
    long dictionaryBytes = compressedBytes - start;
    addDataPages(leaf, entries, stored, dictionary);
    chunks.add(
        new ColumnChunk(
            leaf.physical(),
            ColumnChunk.numberOf(codec),
            entries.size,
            start,
            dictionaryBytes,
            compressedBytes - start,
            uncompressedBytes,
            StatisticsWriter.of(leaf, values, stored, dictionary, entries.size - values.size())));
  }

  /** Pages end only between rows. */
  private void addDataPages(
      Shape.Leaf leaf, Entries entries, StoredValues stored, @Nullable Dictionary dictionary) {
    int entry = 0;
    int value = 0;
    while (entry < entries.size) {
      int firstEntry = entry;
      int firstValue = value;
      long bytes = 0;
      do {
        if (entries.definitions[entry++] == leaf.definition()) {
          bytes += dictionary == null ? stored.plainBytes(value) : Integer.BYTES;
          value++;
        }
      } while (entry < entries.size
          && (entries.repetitions[entry] != 0
              || (entry - firstEntry < PAGE_ENTRIES && bytes < PAGE_BYTES)));
      working.resize(3 * bytes);
      putLevels(entries.repetitions, firstEntry, entry, leaf.repetition());
      putLevels(entries.definitions, firstEntry, entry, leaf.definition());
      if (dictionary == null) {
        stored.writePlain(firstValue, value, page);
      } else {
        int width = Math.max(1, Encodings.bitWidth(dictionary.entries - 1));
        page.putByte(width);
        HybridEncoder.write(dictionary.codes, firstValue, value, width, page);
      }
      finishPage(
          PageHeader.DATA,
          entry - firstEntry,
          dictionary == null ? Encodings.PLAIN : Encodings.RLE_DICTIONARY);
    }
  }

  private void putLevels(int[] levels, int from, int to, int greatest) {
    if (greatest > 0) {
      int at = page.extend(Integer.BYTES);
      HybridEncoder.write(levels, from, to, Encodings.bitWidth(greatest), page);
      page.overwrite(at, page.size() - at - Integer.BYTES, Integer.BYTES);
    }
  }

  private void finishPage(int type, int values, int encoding) {
    context.cancellation().check();
    compressor.compress(page.data(), 0, page.size(), packed);
    CRC32 checksum = new CRC32();
    checksum.update(packed.data(), 0, packed.size());
    PageHeader fields = new PageHeader();
    fields.type = type;
    fields.uncompressedBytes = page.size();
    fields.compressedBytes = packed.size();
    fields.checksum = (int) checksum.getValue();
    fields.values = values;
    fields.encoding = encoding;
    ThriftWriter.write(header, fields::write);
    finished.add((long) header.size() + packed.size());
    pieces.add(header.toArray());
    pieces.add(packed.toArray());
    compressedBytes += (long) header.size() + packed.size();
    uncompressedBytes += (long) header.size() + page.size();
    page.truncate(0);
    packed.truncate(0);
    header.truncate(0);
  }
}
