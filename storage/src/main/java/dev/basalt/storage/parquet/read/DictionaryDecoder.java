package dev.basalt.storage.parquet.read;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.schema.Shape;
import org.jspecify.annotations.Nullable;

/** Reads codes into a chunk's dictionary, whose entries are converted and checked just once. */
final class DictionaryDecoder implements ValueDecoder {
  /** An entry's place in the stored vector and in the converted one, at the most. */
  private static final int BYTES_PER_ENTRY = 32;

  private final Shape.Leaf leaf;
  private final PlainDecoder entryDecoder;
  private final MemoryAccount.Reservation reservation;
  private final Vector values;
  private @Nullable Vector entries;
  private HybridDecoder runs = new HybridDecoder(new ByteCursor(new byte[0], 0, 0), 0);
  private int[] codes = {};
  private long reserved;

  DictionaryDecoder(Shape.Leaf leaf, MemoryAccount memory) {
    this.leaf = leaf;
    this.entryDecoder = new PlainDecoder(leaf);
    this.reservation = memory.reserve("a Parquet dictionary");
    this.values = Vector.of(leaf.type());
  }

  void forget() {
    entries = null;
  }

  void load(ByteCursor page, int count) {
    int size = page.remaining();
    long bitsEach =
        switch (leaf.physical()) {
          case BOOLEAN -> 1;
          case BYTE_ARRAY -> Integer.SIZE;
          default -> 8L * leaf.element().valueBytes();
        };
    Faults.check(count <= 8L * size / bitsEach, "a dictionary has fewer entries than it claims");
    reserved = Math.max(reserved, size + (long) BYTES_PER_ENTRY * count);
    reservation.resize(reserved);
    if (values instanceof BytesVector) {
      // Coded vectors may keep these entries for as long as they like.
      byte[] copy = new byte[size + Buffer.PADDING];
      System.arraycopy(page.data(), page.position(), copy, 0, size);
      entries = new PlainDecoder(leaf).over(new ByteCursor(copy, 0, size)).read(count, null, count);
      entries.freeze();
    } else {
      entries = entryDecoder.over(page).read(count, null, count);
    }
  }

  DictionaryDecoder over(ByteCursor page) {
    runs = new HybridDecoder(page, page.remaining() == 0 ? 0 : page.readByte());
    return this;
  }

  @Override
  public void skip(int count) {
    runs.skip(count);
  }

  @Override
  public Vector read(int span, int @Nullable [] picks, int count) {
    if (entries == null) {
      Faults.check(span == 0, "a page refers to a dictionary that is not there");
      values.clear();
      return values;
    }
    if (codes.length < span) {
      codes = new int[Vector.grownLength(codes.length, span)];
    }
    if (picks == null) {
      runs.read(codes, 0, span);
    } else if (count < span / 2) {
      runs.gather(span, picks, count, codes);
    } else {
      runs.read(codes, 0, span);
      keep(codes, picks, count);
    }
    check(codes, count, entries.size());
    values.gather(entries, codes, count);
    return values;
  }

  private static void keep(int[] codes, int[] picks, int count) {
    for (int i = 0; i < count; i++) {
      codes[i] = codes[picks[i]];
    }
  }

  private static void check(int[] codes, int count, int entries) {
    int signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= codes[i] | (entries - 1 - codes[i]);
    }
    Faults.check(signs >= 0, "a code lies outside its dictionary");
  }
}
