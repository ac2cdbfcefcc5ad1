package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Text that repeats: packed codes, and a child segment of the distinct values in order. */
final class DictionarySegment extends StoredSegment implements PackedSegment {
  private final PackedIntegers codes;
  private final ByteBuffer entries;
  private final BytesVector dictionary;
  private final long ownDictionaryBytes;

  DictionarySegment(
      DataType type, Header header, SegmentInput in, @Nullable StoredSegment previous) {
    super(type, header);
    this.codes = in.integers(rowCount());
    this.entries = in.child();
    if (previous instanceof DictionarySegment before && before.entries.equals(entries)) {
      this.dictionary = before.dictionary;
      this.ownDictionaryBytes = 0;
    } else {
      this.dictionary = new BytesVector();
      StoredSegment stored = open(type, entries, null);
      stored.read(0, stored.rowCount(), dictionary, new Scratch());
      dictionary.freeze();
      this.ownDictionaryBytes = dictionary.bytes();
    }
  }

  @Override
  public PackedIntegers integers() {
    return codes;
  }

  @Override
  public BytesVector dictionary() {
    return dictionary;
  }

  @Override
  public int dropNulls(int from, int[] rows, int count) {
    return nulls.drop(from, rows, count);
  }

  @Override
  public long overheadBytes() {
    return super.overheadBytes() + ownDictionaryBytes;
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    into.reset(count);
    codes.read(from, count, ((BytesVector) into).editCodes(dictionary), scratch);
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    into.reset(count);
    codes.gather(from, rows, count, ((BytesVector) into).editCodes(dictionary), scratch);
    nulls.gather(from, rows, count, into);
  }

  @Override
  void addValuesTo(DistinctSketch sketch, Scratch scratch) {
    sketch.add(dictionary);
  }
}
