package dev.basalt.storage.arrow;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.SeekableInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;

/** Where the messages of an IPC file or stream lie. It does not change once it is read. */
final class Contents {
  static final String MAGIC = "ARROW1";

  /** The positions of a dictionary's first batch and of the deltas that extend it. */
  static final class Generation {
    final List<Long> positions = new ArrayList<>();
  }

  private final ArrowSchema schema;
  private final boolean isFile;
  private final List<Long> batches = new ArrayList<>();
  private final Map<Long, NavigableMap<Long, Generation>> dictionaries = new HashMap<>();
  private long estimatedRows;

  private Contents(Schema schema, boolean isFile) {
    this.schema = new ArrowSchema(schema);
    this.isFile = isFile;
  }

  ArrowSchema schema() {
    return schema;
  }

  /** The positions of the record batches. */
  List<Long> batches() {
    return batches;
  }

  long estimatedRows() {
    return estimatedRows;
  }

  /**
   * The dictionary that the message at a position uses. It includes later deltas, which only add
   * entries, so that it is decoded once however many there are.
   */
  @Nullable Generation dictionary(long id, long position) {
    NavigableMap<Long, Generation> generations = dictionaries.get(id);
    Map.Entry<Long, Generation> found =
        generations == null ? null : generations.floorEntry(isFile ? Long.MAX_VALUE : position);
    return found == null ? null : found.getValue();
  }

  /** Reads a file's footer, or the metadata of each message of a stream. */
  static Contents read(SeekableInput input, FileContext context) {
    MemoryMeter memory = new MemoryMeter(context.memory(), "reading Arrow metadata");
    try {
      return Damage.inMetadata(
          () ->
              has(input, 0, MAGIC)
                  ? ofFile(input, memory, context)
                  : ofStream(input, memory, context));
    } catch (BasaltException e) {
      throw e.at(input.name());
    }
  }

  private static boolean has(SeekableInput input, long position, String text) {
    byte[] found = new byte[text.length()];
    if (position + found.length <= input.length()) {
      input.read(position, found, 0, found.length);
    }
    return Arrays.equals(found, text.getBytes(US_ASCII));
  }

  private static Contents ofFile(SeekableInput input, MemoryMeter memory, FileContext context) {
    long lengthAt = input.length() - MAGIC.length() - 4;
    if (lengthAt < 8 || !has(input, lengthAt + 4, MAGIC)) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "The Arrow file has no footer: it is cut short, or still being written; get a whole copy");
    }
    int length = Envelope.integer(input, lengthAt);
    Footer footer =
        Footer.getRootAsFooter(Envelope.metadata(input, lengthAt - length, length, memory));
    Contents contents = new Contents(Damage.required(footer.schema(), "a schema"), true);
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < footer.dictionariesLength(); i++) {
      context.cancellation().check();
      long position = position(footer.dictionaries(i), seen);
      memory.restart();
      contents.addDictionary(position, dictionaryBatch(message(input, position, memory)));
    }
    for (int i = 0; i < footer.recordBatchesLength(); i++) {
      contents.batches.add(position(footer.recordBatches(i), seen));
    }
    if (!contents.batches.isEmpty()) {
      long rows = rows(message(input, contents.batches.get(0), memory));
      contents.estimatedRows = (long) ((double) rows * contents.batches.size());
    }
    return contents;
  }

  private static long position(Block block, Set<Long> seen) {
    if (!seen.add(block.offset())) {
      throw Damage.of("its footer lists the message at byte %d twice".formatted(block.offset()));
    }
    return block.offset();
  }

  private static Contents ofStream(SeekableInput input, MemoryMeter memory, FileContext context) {
    checkStart(input);
    Envelope first = message(input, 0, memory);
    Schema schema = new Schema();
    if (first.message().headerType() != MessageHeader.Schema
        || first.message().header(schema) == null) {
      throw Damage.of("the stream does not begin with a schema");
    }
    Contents contents = new Contents(schema, false);
    for (long position = first.end(); position < input.length(); ) {
      context.cancellation().check();
      memory.restart();
      Envelope next = Envelope.read(input, position, memory);
      if (next == null) {
        checkEnd(input, Envelope.metadataStart(input, position));
        return contents;
      }
      if (next.message().headerType() == MessageHeader.DictionaryBatch) {
        contents.addDictionary(position, dictionaryBatch(next));
      } else {
        contents.batches.add(position);
        contents.estimatedRows += Math.min(rows(next), Integer.MAX_VALUE);
      }
      position = next.end();
    }
    context
        .warnings()
        .accept(
            "%s has no end-of-stream mark. Arrow allows that, but the stream may be cut short after its %d record batches"
                .formatted(input.name(), contents.batches.size()));
    return contents;
  }

  private static void checkStart(SeekableInput input) {
    String problem = null;
    if (input.length() < 8) {
      problem = "it has only " + input.length() + " bytes; get a whole copy";
    } else if (has(input, 0, "PAR1")) {
      problem = "it is Parquet; use read_parquet";
    } else if (has(input, 0, "FEA1")) {
      problem = "it is Feather version 1; write it again as version 2";
    } else if (Compression.of(input) != Compression.NONE) {
      problem = "it is compressed as a whole; decompress it first";
    } else {
      int first = Envelope.integer(input, 0);
      if (first != Envelope.CONTINUATION && (first <= 0 || first > input.length())) {
        problem = "it does not begin as one; check its format";
      }
    }
    if (problem != null) {
      throw ErrorCode.BAD_FILE_FORMAT.exception("This is no Arrow file or stream: " + problem);
    }
  }

  private static void checkEnd(SeekableInput input, long end) {
    if (end < input.length()) {
      throw Damage.of(
          "%d bytes follow the end of the stream at byte %d".formatted(input.length() - end, end));
    }
  }

  private void addDictionary(long position, DictionaryBatch batch) {
    NavigableMap<Long, Generation> generations =
        dictionaries.computeIfAbsent(batch.id(), id -> new TreeMap<>());
    if (isFile && !batch.isDelta() && !generations.isEmpty()) {
      throw Damage.of("it replaces dictionary %d, as only a stream may".formatted(batch.id()));
    }
    if (generations.isEmpty() || !batch.isDelta()) {
      generations.put(position, new Generation());
    }
    generations.lastEntry().getValue().positions.add(position);
  }

  static Envelope message(SeekableInput input, long position, MemoryMeter memory) {
    return Damage.required(Envelope.read(input, position, memory), "a message at byte " + position);
  }

  static DictionaryBatch dictionaryBatch(Envelope envelope) {
    DictionaryBatch batch = new DictionaryBatch();
    if (envelope.message().headerType() != MessageHeader.DictionaryBatch
        || envelope.message().header(batch) == null) {
      throw Damage.of("no dictionary batch ends at byte " + envelope.end());
    }
    return batch;
  }

  static RecordBatch recordBatch(Envelope envelope) {
    RecordBatch batch = new RecordBatch();
    if (envelope.message().headerType() != MessageHeader.RecordBatch
        || envelope.message().header(batch) == null) {
      throw Damage.of("no record batch ends at byte " + envelope.end());
    }
    return batch;
  }

  static long rows(Envelope envelope) {
    long rows = recordBatch(envelope).length();
    if (rows < 0) {
      throw Damage.of("a record batch claims " + rows + " rows");
    }
    return rows;
  }
}
