package dev.basalt.storage.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads Zstandard frames (RFC 8878) that need no dictionary. */
final class ZstdDecoder implements FrameDecoder {
  static final int MAGIC = 0xFD2FB528;
  static final int BLOCK_BYTES = 128 << 10;
  static final int SINGLE_SEGMENT = 0x20;
  static final int CHECKSUM = 4;

  // The kinds of block, of literals and of table alike. A table of the first kind is predefined.
  static final int RAW = 0;
  static final int REPEATED_BYTE = 1;
  static final int COMPRESSED = 2;

  /** A count of sequences from this on takes three bytes. */
  static final int MANY_SEQUENCES = 0x7F00;

  private final @Nullable FseTable[] tables = new FseTable[3];
  private final int[] recentDistances = new int[3];
  private byte[] literals = {};
  private @Nullable HuffmanTable huffman;
  private @Nullable XxHash64 checksum;
  private boolean inFrame;
  private long history;
  private boolean sized;
  private long bytesLeft;

  @Override
  public void reset() {
    inFrame = false;
  }

  @Override
  public boolean decodeBlock(FrameInput input, Window output) {
    if (!inFrame) {
      if (!input.has(1)) {
        return false;
      }
      readHeader(input);
      output.start = output.position;
      return true;
    }
    int header = (int) input.number(3);
    int length = header >>> 3;
    Damage.unless(length <= BLOCK_BYTES, "a block is too long");
    int end = output.reserve(BLOCK_BYTES, history);
    int first = output.position;
    int kind = (header >>> 1) & 3;
    int from = input.take(kind == REPEATED_BYTE ? 1 : length);
    switch (kind) {
      case RAW -> output.copy(input.data, from, length, end);
      case REPEATED_BYTE -> {
        Arrays.fill(literalBuffer(length), 0, length, input.data[from]);
        output.copy(literals, 0, length, end);
      }
      case COMPRESSED -> decodeCompressed(new FrameInput(input.data, from, length), output, end);
      default -> throw new Damage("a block is of an unknown kind");
    }
    bytesLeft -= output.position - first;
    if (checksum != null) {
      checksum.update(output.data, first, output.position - first);
    }
    if ((header & 1) != 0) {
      Damage.unless(!sized || bytesLeft == 0, "a frame's size is wrong");
      Damage.unless(
          checksum == null || (int) input.number(4) == (int) checksum.value(),
          "its checksum is wrong");
      inFrame = false;
    }
    return true;
  }

  private void readHeader(FrameInput input) {
    int magic = (int) input.number(4);
    if (FrameInput.isSkippable(magic)) {
      input.skip(input.number(4));
      return;
    }
    Damage.unless(magic == MAGIC, "a frame does not start as Zstandard does");
    int flags = (int) input.number(1);
    Damage.unless((flags & 8) == 0, "a reserved bit is set");
    boolean single = (flags & SINGLE_SEGMENT) != 0;
    int window = single ? 0 : (int) input.number(1);
    Damage.unless(input.number((1 << (flags & 3)) >> 1) == 0, "it needs a dictionary");
    int sizeBytes = 1 << (flags >>> 6);
    sized = single || sizeBytes > 1;
    bytesLeft = sized ? input.number(sizeBytes) + (sizeBytes == 2 ? 256 : 0) : 0;
    Damage.unless(bytesLeft >= 0, "a frame's size is wrong");
    history = single ? bytesLeft : (8L + (window & 7)) << (7 + (window >>> 3));
    checksum = (flags & CHECKSUM) == 0 ? null : new XxHash64();
    huffman = null;
    Arrays.fill(tables, null);
    recentDistances[0] = 1;
    recentDistances[1] = 4;
    recentDistances[2] = 8;
    inFrame = true;
  }

  private byte[] literalBuffer(int count) {
    Damage.unless(count <= BLOCK_BYTES, "a block has too many literals");
    if (literals.length < count + 16) {
      literals = new byte[Math.min(2 * count, BLOCK_BYTES) + 16];
    }
    return literals;
  }

  private void decodeCompressed(FrameInput block, Window output, int end) {
    int literalCount = readLiterals(block);
    int count = (int) block.number(1);
    if (count == 255) {
      count = (int) block.number(2) + MANY_SEQUENCES;
    } else if (count >= 128) {
      count = ((count - 128) << 8) + (int) block.number(1);
    }
    int used = count == 0 ? 0 : runSequences(block, count, literalCount, output, end);
    output.copy(literals, used, literalCount - used, end);
  }

  private int readLiterals(FrameInput block) {
    int first = (int) block.number(1);
    int kind = first & 3;
    int format = (first >>> 2) & 3;
    if (kind == RAW || kind == REPEATED_BYTE) {
      int count =
          format % 2 == 0 ? first >>> 3 : (first >>> 4) | ((int) block.number(1 + format / 2) << 4);
      if (kind == RAW) {
        System.arraycopy(block.data, block.take(count), literalBuffer(count), 0, count);
      } else {
        Arrays.fill(literalBuffer(count), 0, count, (byte) block.number(1));
      }
      return count;
    }
    int width = 6 + 4 * Math.max(format, 1);
    long sizes = (first >>> 4) | (block.number(width / 4) << 4);
    int count = (int) sizes & ((1 << width) - 1);
    int length = (int) (sizes >>> width);
    FrameInput coded = new FrameInput(block.data, block.take(length), length);
    if (kind == COMPRESSED) {
      huffman = new HuffmanTable(coded);
    } else if (huffman == null) {
      throw new Damage("a block reuses a Huffman code that was never given");
    }
    huffman.decode(coded, format != 0, literalBuffer(count), count);
    return count;
  }

  private FseTable readTable(FrameInput block, int index, int modes) {
    SequenceField field = SequenceField.ALL.get(index);
    FseTable table =
        switch ((modes >>> (6 - 2 * index)) & 3) {
          case RAW -> field.predefined;
          case REPEATED_BYTE -> {
            int code = (int) block.number(1);
            Damage.unless(code < field.bases.length, "a sequence has an unknown code");
            yield FseTable.of(code);
          }
          case COMPRESSED -> FseTable.read(block, field.maxLog, field.bases.length);
          default -> tables[index];
        };
    if (table == null) {
      throw new Damage("a block reuses a table that was never given");
    }
    tables[index] = table;
    return table;
  }

  /** Returns how many literals the sequences used. */
  private int runSequences(FrameInput block, int count, int literalCount, Window output, int end) {
    int modes = (int) block.number(1);
    FseTable literalTable = readTable(block, 0, modes);
    FseTable offsetTable = readTable(block, 1, modes);
    FseTable matchTable = readTable(block, 2, modes);
    BackwardBits bits = new BackwardBits(block.data, block.position, block.limit);
    int literalEntry = literalTable.states[(int) bits.read(literalTable.log)];
    int offsetEntry = offsetTable.states[(int) bits.read(offsetTable.log)];
    int matchEntry = matchTable.states[(int) bits.read(matchTable.log)];
    int used = 0;
    int out = output.position;
    for (int left = count; left > 0; left--) {
      int offsetCode = FseTable.symbol(offsetEntry);
      int offset = (1 << offsetCode) + (int) bits.read(offsetCode);
      int matchLength = value(SequenceField.MATCH_LENGTH, matchEntry, bits);
      int literalLength = value(SequenceField.LITERAL_LENGTH, literalEntry, bits);
      if (left > 1) {
        int matchBits = FseTable.bits(matchEntry);
        int offsetBits = FseTable.bits(offsetEntry);
        int next = (int) bits.read(FseTable.bits(literalEntry) + matchBits + offsetBits);
        offsetEntry =
            offsetTable.states[FseTable.base(offsetEntry) + (next & ((1 << offsetBits) - 1))];
        next >>>= offsetBits;
        matchEntry = matchTable.states[FseTable.base(matchEntry) + (next & ((1 << matchBits) - 1))];
        literalEntry = literalTable.states[FseTable.base(literalEntry) + (next >>> matchBits)];
      }
      Damage.unless(literalLength <= literalCount - used, "a block runs out of literals");
      Copies.literal(literals, used, output.data, out, literalLength, end);
      used += literalLength;
      out += literalLength;
      int distance = distance(offset, literalLength);
      Copies.match(output.data, output.start, out, distance, matchLength, end);
      out += matchLength;
    }
    Damage.unless(bits.remaining == 0, "a stream of sequences has the wrong length");
    output.position = out;
    return used;
  }

  private static int value(SequenceField field, int entry, BackwardBits bits) {
    int code = FseTable.symbol(entry);
    int extra = field.extraBits[code];
    return field.bases[code] + (extra == 0 ? 0 : (int) bits.read(extra));
  }

  /** Offsets up to 3 name recent distances, and name others after no literals. */
  private int distance(int offset, int literalLength) {
    int[] recent = recentDistances;
    int distance = offset - 3;
    int index = 3;
    if (offset <= 3) {
      index = literalLength == 0 ? offset : offset - 1;
      if (index == 0) {
        return recent[0];
      }
      distance = index == 3 ? recent[0] - 1 : recent[index];
    }
    if (index > 1) {
      recent[2] = recent[1];
    }
    recent[1] = recent[0];
    recent[0] = distance;
    return distance;
  }
}
