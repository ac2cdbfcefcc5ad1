package dev.basalt.runtime.cpu.window;

/** Rows divided into consecutive runs of equal keys, numbered from 0. */
interface Runs {
  int count();

  int of(int row);

  /** A run's first row; for {@link #count}, the number of rows. */
  int start(int run);

  /** The first row of this row's run. */
  default int startAt(int row) {
    return start(of(row));
  }

  /** The row after this row's run. */
  default int endAt(int row) {
    return start(of(row) + 1);
  }

  /** One run of all the rows. */
  record Single(int size) implements Runs {
    @Override
    public int count() {
      return 1;
    }

    @Override
    public int of(int row) {
      return 0;
    }

    @Override
    public int start(int run) {
      return run * size;
    }
  }
}
