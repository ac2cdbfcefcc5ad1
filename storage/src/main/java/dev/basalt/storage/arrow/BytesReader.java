package dev.basalt.storage.arrow;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads text and binary values, of fixed size, between offsets, or in views. */
final class BytesReader extends ArrayReader {
  private static final int MAX_INLINE = 12;

  private final Window places;
  private final Window data;
  private final int width;
  private List<ArrowArray.Buffer> buffers = List.of();
  private int openBuffer;

  BytesReader(ArrowField field, Context context) {
    super(field, context);
    this.places = new Window(context.order());
    this.data = new Window(context.order());
    this.width = field.width();
  }

  @Override
  void openValues(ArrowArray array) {
    buffers = array.buffers();
    openBuffer = -1;
    if (field.layout() == Layout.FIXED_BYTES) {
      data.open(buffers.get(1), array.length(), width);
    } else if (field.layout() == Layout.VIEWS) {
      places.open(buffers.get(1), array.length(), width);
    } else {
      places.open(buffers.get(1), array.length() == 0 ? 0 : array.length() + 1, width);
      data.open(buffers.get(2), 0, 1);
    }
  }

  @Override
  void readValues(long from, int count, boolean @Nullable [] nulls, Vector into) {
    BytesVector text = (BytesVector) into;
    text.reset(count);
    int size =
        switch (field.layout()) {
          case FIXED_BYTES -> fixed(from, count, text);
          case VIEWS -> views(from, count, nulls, text);
          default -> betweenOffsets(from, count, text);
        };
    if (field.type().kind() == TypeKind.VARCHAR && !Utf8.isAscii(text.data(), 0, size)) {
      checkText(count, nulls, text);
    }
  }

  private byte[] allocate(long size, BytesVector into) {
    int length = Vector.grownLength(0, size);
    context.memory().add(size);
    return into.editData(length);
  }

  private int fixed(long from, int count, BytesVector into) {
    byte[] bytes = allocate((long) count * width, into);
    data.copy(from * width, bytes, 0, count * width);
    int[] starts = into.editStarts();
    int[] ends = into.editEnds();
    for (int row = 0; row < count; row++) {
      starts[row] = row * width;
      ends[row] = starts[row] + width;
    }
    return count * width;
  }

  private int betweenOffsets(long from, int count, BytesVector into) {
    int at = places.load(from * width, (count + 1L) * width);
    long base = places.integerAt(at, width);
    int[] starts = into.editStarts();
    int[] ends = into.editEnds();
    long previous = base;
    for (int row = 0; row < count; row++) {
      long next = places.integerAt(at + (row + 1) * width, width);
      if (next < previous) {
        throw Damage.of("the offsets of its values go backwards");
      }
      starts[row] = (int) (previous - base);
      ends[row] = (int) (next - base);
      previous = next;
    }
    data.check(base, previous - base);
    byte[] bytes = allocate(previous - base, into);
    data.copy(base, bytes, 0, ends[count - 1]);
    return ends[count - 1];
  }

  private int views(long from, int count, boolean @Nullable [] nulls, BytesVector into) {
    int first = places.load(from * width, (long) count * width);
    ByteBuffer views = places.bytes();
    long size = 0;
    for (int row = 0, at = first; row < count; row++, at += width) {
      if (isValue(nulls, row)) {
        int length = views.getInt(at);
        if (length < 0 || length > MAX_INLINE) {
          dataBuffer(views.getInt(at + 8)).check(views.getInt(at + 12), length);
        }
        size += length;
      }
    }
    byte[] bytes = allocate(size, into);
    int[] starts = into.editStarts();
    int[] ends = into.editEnds();
    int used = 0;
    for (int row = 0, at = first; row < count; row++, at += width) {
      int length = isValue(nulls, row) ? views.getInt(at) : 0;
      if (length <= MAX_INLINE) {
        System.arraycopy(views.array(), views.arrayOffset() + at + 4, bytes, used, length);
      } else {
        dataBuffer(views.getInt(at + 8)).copy(views.getInt(at + 12), bytes, used, length);
      }
      starts[row] = used;
      used += length;
      ends[row] = used;
    }
    return used;
  }

  private Window dataBuffer(int index) {
    if (index < 0 || index >= buffers.size() - 2) {
      throw Damage.of("a view names buffer %d of %d".formatted(index, buffers.size() - 2));
    }
    if (index != openBuffer) {
      data.open(buffers.get(2 + index), 0, 1);
      openBuffer = index;
    }
    return data;
  }

  private static void checkText(int count, boolean @Nullable [] nulls, BytesVector text) {
    int[] ends = text.editEnds();
    for (int row = 0; row < count; row++) {
      if (!isValue(nulls, row)) {
        ends[row] = text.start(row);
      } else if (Utf8.firstInvalid(text.data(), text.start(row), ends[row]) >= 0) {
        throw ErrorCode.INVALID_ENCODING.exception(
            "A text value is not UTF-8; write the column as UTF-8, or as binary");
      }
    }
  }
}
