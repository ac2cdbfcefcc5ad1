package dev.basalt.storage.arrow;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.MemoryMeter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads indexes into a dictionary, which is decoded once. Text stays coded. */
final class DictionaryReader extends ArrayReader {
  private final Window indexes;
  private final int width;
  private final long mask;
  private final MemoryMeter entryMemory;
  private final ArrayReader entryReader;
  private ArrowArray.@Nullable Dictionary dictionary;
  private @Nullable Object decodedVersion;
  private Vector entries;

  DictionaryReader(ArrowField field, Context context) {
    super(field, context);
    this.indexes = new Window(context.order());
    this.width = field.child(0).width();
    this.mask = field.child(0).layout() == Layout.UNSIGNED ? -1L >>> (64 - 8 * width) : -1L;
    this.entryMemory = new MemoryMeter(context.account(), "an Arrow dictionary");
    this.entryReader =
        ArrayReader.of(
            field.child(1),
            new Context(context.order(), context.account(), entryMemory, context.cancellation()));
    this.entries = Vector.of(field.type());
  }

  @Override
  void openValues(ArrowArray array) {
    indexes.open(array.buffers().get(1), array.length(), width);
    dictionary = requireNonNull(array.dictionary());
  }

  @Override
  void readValues(long from, int count, boolean @Nullable [] nulls, Vector into) {
    ArrowArray.Dictionary source = requireNonNull(dictionary);
    Object version = source.version();
    if (version == null && source.parts().get(0).length() > count) {
      lookUpEach(source.parts().get(0), codes(from, count, nulls, Integer.MAX_VALUE), into);
      return;
    }
    if (version == null || !version.equals(decodedVersion)) {
      decode(source.parts());
      decodedVersion = version;
    }
    into.gatherOrNull(entries, codes(from, count, nulls, entries.size()), count);
  }

  /** The indexes, with -1 for NULL. */
  private int[] codes(long from, int count, boolean @Nullable [] nulls, int limit) {
    int at = indexes.load(from * width, (long) count * width);
    int[] codes = new int[count];
    for (int row = 0; row < count; row++) {
      long index = indexes.integerAt(at + row * width, width) & mask;
      if (!isValue(nulls, row)) {
        index = -1;
      } else if (index < 0 || index >= limit) {
        throw Damage.of("index %d lies outside its dictionary".formatted(index));
      }
      codes[row] = (int) index;
    }
    return codes;
  }

  private void decode(List<ArrowArray> parts) {
    entryMemory.restart();
    entries = Vector.of(field.type());
    Vector piece = entries.newEmpty();
    for (ArrowArray part : parts) {
      entryReader.open(part);
      context.cancellation().check();
      entryReader.read(0, part.length(), null, piece);
      entryReader.copy(field.type(), piece, 0, piece.size(), entries);
    }
    entries.freeze();
  }

  /** Decodes only the entries in use, since the others could not be kept for the next rows. */
  private void lookUpEach(ArrowArray all, int[] codes, Vector into) {
    entryReader.open(all);
    into.clear();
    Vector entry = into.newEmpty();
    for (int code : codes) {
      if (code < 0) {
        into.appendNull();
      } else {
        entryMemory.restart();
        entryReader.read(code, 1, null, entry);
        copy(field.type(), entry, 0, 1, into);
      }
    }
  }
}
