package dev.basalt.storage.json;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.table.Footprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses chunks into the columns that a query needs, for one thread. */
final class JsonReader implements SplitReader, Records.Action {
  private static final long RUN_BYTES = 2 << 20;
  private static final int MAX_REPORTED_KEYS = 10;

  private final SeekableInput file;
  private final FileContext context;
  private final Records records;
  private final MemoryMeter chunkMemory;
  private final MemoryMeter memory;
  private final @Nullable ObjectDecoder members;
  private final @Nullable ValueDecoder whole;
  private final Vector[] vectors;
  private final long rowBytes;
  private final Set<String> reportedKeys = new HashSet<>();

  /** If records may be skipped, each is read here first, since a vector cannot take one back. */
  private final Vector @Nullable [] trial;

  private Vector[] targets;
  private byte[] buffer = {};

  JsonReader(
      SeekableInput file,
      JsonLayout layout,
      List<FileLayout.Selected> selected,
      FileContext context) {
    ReadOptions options = layout.options();
    this.file = file;
    this.context = context;
    this.records =
        new Records(
            file.name(),
            layout.source(),
            layout.needsObjects() || layout.spread(),
            options.ignoreErrors(),
            context,
            context.warnings());
    this.chunkMemory = new MemoryMeter(context.memory(), "reading " + file.name());
    this.memory = new MemoryMeter(context.memory(), "the values of " + file.name());
    List<DataType.Field> fields = fields(layout, selected);
    List<DataType> types = fields.stream().map(DataType.Field::type).toList();
    ValueDecoder.Context shared =
        new ValueDecoder.Context(
            new Strings(options.formats()), memory, key -> reportUnknown(layout, key));
    this.members = layout.spread() ? new ObjectDecoder(fields, layout.shape(), shared) : null;
    this.whole =
        layout.spread() || types.isEmpty()
            ? null
            : new ValueDecoder(types.get(0), layout.shape(), shared);
    this.vectors = Vector.of(types.subList(0, selected.size()));
    this.trial = options.ignoreErrors() ? Vector.of(types) : null;
    this.targets = vectors;
    this.rowBytes = 2 * types.stream().mapToLong(Footprint::fixedBytes).sum();
  }

  /** The selected columns, and then any others that decide whether a record is skipped. */
  private static List<DataType.Field> fields(
      JsonLayout layout, List<FileLayout.Selected> selected) {
    List<DataType.Field> fields = new ArrayList<>();
    BitSet chosen = new BitSet();
    for (FileLayout.Selected column : selected) {
      fields.add(new DataType.Field(layout.columns().get(column.column()).name(), column.type()));
      chosen.set(column.column());
    }
    if (layout.options().ignoreErrors() && layout.shape() == null) {
      for (int column = 0; column < layout.columns().size(); column++) {
        if (!chosen.get(column)) {
          fields.add(layout.columns().get(column));
        }
      }
    }
    return fields;
  }

  private void reportUnknown(JsonLayout layout, String key) {
    if (layout.options().copying()
        && reportedKeys.size() < MAX_REPORTED_KEYS
        && reportedKeys.add(key)) {
      context
          .warnings()
          .accept(
              "The key %s of %s matches no column or field, and was not loaded"
                  .formatted(ValueText.quote(key), file.name()));
    }
  }

  @Override
  public void open(Split split) {
    Chunk chunk = (Chunk) split;
    chunkMemory.restart();
    chunkMemory.add(chunk.length());
    byte[] bytes = chunk.bytes();
    if (bytes == null) {
      int padded = chunk.length() + JsonCursor.PADDING;
      if (buffer.length < padded) {
        buffer = new byte[padded];
      }
      file.read(chunk.offset(), buffer, 0, chunk.length());
      Arrays.fill(buffer, chunk.length(), padded, (byte) 0);
      bytes = buffer;
    }
    records.open(chunk, bytes);
  }

  @Override
  public int next(int maxRows) {
    for (Vector vector : vectors) {
      vector.clear();
    }
    return appendNext(maxRows, vectors);
  }

  @Override
  public int appendNext(int maxRows, Vector[] into) {
    memory.restart();
    targets = trial == null ? into : trial;
    int count = 0;
    for (; count < maxRows && memory.used() < RUN_BYTES && records.next(this); count++) {
      for (int column = 0; trial != null && column < into.length; column++) {
        into[column].appendRange(trial[column], 0, 1);
      }
    }
    return count;
  }

  @Override
  public void read(JsonCursor cursor) {
    long before = memory.used();
    for (int column = 0; trial != null && column < trial.length; column++) {
      trial[column].clear();
    }
    memory.add(rowBytes);
    try {
      decode(cursor);
    } catch (BasaltException e) {
      // A record that is skipped holds nothing.
      memory.restart();
      memory.add(before);
      throw e;
    }
  }

  private void decode(JsonCursor cursor) {
    if (whole != null) {
      whole.append(cursor, targets[0]);
    } else if (members == null) {
      cursor.skipValue();
    } else if (cursor.next() == JsonCursor.Token.OBJECT) {
      members.append(cursor, targets);
    } else {
      for (Vector target : targets) {
        target.appendNull();
      }
    }
  }

  @Override
  public @Nullable String takeKey() {
    return members == null ? null : members.takeFailedField();
  }

  @Override
  public Vector column(int index) {
    return vectors[index];
  }
}
