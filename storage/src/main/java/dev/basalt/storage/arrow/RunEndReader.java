package dev.basalt.storage.arrow;

import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads values that are stored once for each run of rows. */
final class RunEndReader extends ArrayReader {
  private final Window ends;
  private final int width;
  private final ArrayReader child;
  private final Vector values;
  private long runs;

  RunEndReader(ArrowField field, Context context) {
    super(field, context);
    this.ends = new Window(context.order());
    this.width = field.child(0).width();
    this.child = ArrayReader.of(field.child(1), context);
    this.values = Vector.of(field.type());
  }

  @Override
  void openValues(ArrowArray array) {
    runs = array.children().get(0).length();
    ends.open(array.children().get(0).buffers().get(1), runs, width);
    child.open(array.children().get(1));
  }

  @Override
  void readValues(long from, int count, boolean @Nullable [] nulls, Vector into) {
    long first = runOf(from);
    int[] runOfRow = new int[count];
    int run = 0;
    for (int row = 0; row < count; run++) {
      long end = first + run < runs ? ends.integer(first + run, width) : 0;
      if (end <= from + row) {
        throw Damage.of("the ends of its runs do not rise to the array's length");
      }
      int stop = (int) Math.min(count, end - from);
      Arrays.fill(runOfRow, row, stop, run);
      row = stop;
    }
    child.read(first, run, null, values);
    into.gather(values, runOfRow, count);
  }

  private long runOf(long row) {
    long low = 0;
    long high = runs;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (ends.integer(middle, width) <= row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
