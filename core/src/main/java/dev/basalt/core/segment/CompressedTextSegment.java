package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;

/** Text whose rows do not repeat but whose words do: a symbol table, and each row's codes. */
public final class CompressedTextSegment extends StoredSegment {
  /** Codes are decoded so many at a time, which keeps their positions in the nearest cache. */
  private static final int CHUNK_CODES = 2048;

  /** Decoding this many unwanted codes costs about as much as moving a row's codes. */
  private static final int CODES_PER_MOVE = 6;

  private final long textBytes;
  private final SymbolTable.Stored symbols;
  private final TextRows codeRows;

  CompressedTextSegment(DataType type, Header header, SegmentInput in) {
    super(type, header);
    this.textBytes = in.word();
    this.symbols = SymbolTable.Stored.read(in);
    this.codeRows = new TextRows(rowCount(), in);
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    into.reset(count);
    if (count == 0) {
      return;
    }
    BytesVector codes = scratch.codes();
    codeRows.read(from, count, codes, scratch);
    decode(codes, false, (BytesVector) into, scratch);
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    into.reset(count);
    if (count == 0) {
      return;
    }
    BytesVector codes = scratch.codes();
    boolean hasGaps = gatherCodes(from, rows, count, codes, scratch);
    decode(codes, hasGaps, (BytesVector) into, scratch);
    nulls.gather(from, rows, count, into);
  }

  /** Narrows rows as {@link PackedIntegers#keepRange} does, to those that hold the needle. */
  public int keepHolding(
      CodeSearch search, int from, int[] rows, int count, boolean all, Scratch scratch) {
    if (count == 0) {
      return 0;
    }
    search.use(symbols);
    BytesVector codes = scratch.codes();
    if (all) {
      codeRows.read(from, count, codes, scratch);
    } else {
      gatherCodes(from, rows, count, codes, scratch);
    }
    int[] found = all ? rows : scratch.ints(count);
    int kept = search.select(codes, found);
    for (int i = 0; i < kept && !all; i++) {
      rows[i] = rows[found[i]];
    }
    return kept;
  }

  /** As {@link PackedSegment#dropNulls}. */
  public int dropNulls(int from, int[] rows, int count) {
    return nulls.drop(from, rows, count);
  }

  /** Returns whether unwanted codes were left between the rows. */
  private boolean gatherCodes(int from, int[] rows, int count, BytesVector codes, Scratch scratch) {
    long wanted = codeRows.gather(from, rows, count, codes, scratch);
    long unwanted = codes.end(count - 1) - wanted;
    if (unwanted <= (long) CODES_PER_MOVE * count) {
      return unwanted > 0;
    }
    closeGaps(codes);
    return false;
  }

  private static void closeGaps(BytesVector codes) {
    byte[] data = codes.data();
    int[] starts = codes.editStarts();
    int[] ends = codes.editEnds();
    int used = 0;
    for (int i = 0, count = codes.size(); i < count; i++) {
      int length = ends[i] - starts[i];
      System.arraycopy(data, starts[i], data, used, length);
      starts[i] = used;
      used += length;
      ends[i] = used;
    }
  }

  /** Decodes all rows in one stretch, since a loop for each row would mispredict its end. */
  private void decode(BytesVector codes, boolean hasGaps, BytesVector into, Scratch scratch) {
    SymbolTable table = scratch.symbols();
    table.load(symbols);
    int count = codes.size();
    int total = codes.end(count - 1);
    int[] positions = scratch.ints(Math.min(total, CHUNK_CODES) + 1);
    int[] starts = into.editStarts();
    int[] ends = into.editEnds();
    int started = 0;
    int ended = 0;
    int length = 0;
    int first = 0;
    do {
      int chunk = Math.min(total - first, CHUNK_CODES);
      long room = Math.min(length + (long) chunk * SymbolTable.MAX_LENGTH, textBytes);
      byte[] text = into.editData((int) room + Long.BYTES);
      length = table.decode(codes.data(), first, chunk, text, length, positions);
      ended = translate(codes.editEnds(), ended, count, first, chunk, positions, ends);
      if (hasGaps) {
        started = translate(codes.editStarts(), started, count, first, chunk, positions, starts);
      }
      first += chunk;
    } while (first < total);
    if (!hasGaps) {
      starts[0] = 0;
      System.arraycopy(ends, 0, starts, 1, count - 1);
    }
    into.editData(length);
  }

  /** Turns the offsets that lie in a chunk of codes into offsets of text, and returns the next. */
  private static int translate(
      int[] offsets, int next, int count, int first, int chunk, int[] positions, int[] out) {
    for (; next < count && offsets[next] - first <= chunk; next++) {
      out[next] = positions[offsets[next] - first];
    }
    return next;
  }
}
