package dev.basalt.storage.file.scan;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.file.FileRows;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.path.SharedInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One scan. Part n is the nth split that is worth reading, and the last part takes all that are
 * left, so the number of parts need only be a generous guess.
 */
final class FileScanRows implements FileRows {
  private static final ChunkSize SPLIT_SIZE = new ChunkSize(16 * Batch.TARGET_SIZE, 4 << 20);
  private static final int ROWS_PER_PART = 4096;
  private static final int BYTES_PER_PART = 256 << 10;
  private static final int MOST_PARTS = 1 << 22;

  private final FileSet set;
  private final List<Integer> columns;
  private final Predicate<FileTable.SplitClaims> mayMatch;
  private final DoubleConsumer progress;
  private final FileResources resources;
  private final int parts;
  private final double rows;

  // Guarded by this.
  private final SplitQueue queue;
  private final List<FileCursor> cursors = new ArrayList<>();
  // The splits of parts whose threads came later than that of a following part.
  private final Map<Integer, SplitQueue.Piece> early = new HashMap<>();
  private int taken;
  private @Nullable BasaltException failure;
  private volatile boolean exhausted;

  FileScanRows(
      FileSet set,
      List<Integer> columns,
      int[] files,
      Predicate<FileTable.SplitClaims> mayMatch,
      DoubleConsumer progress,
      FileResources resources) {
    this.progress = progress;
    this.set = set;
    this.columns = columns;
    this.mayMatch = mayMatch;
    this.resources = resources;
    this.queue =
        new SplitQueue(
            files.length,
            i -> new SplitQueue.OpenFile(files[i], set.file(files[i]), set.input(files[i])),
            resources.affordable(SPLIT_SIZE),
            resources);
    List<InspectedFile> inspected = Arrays.stream(files).mapToObj(set::file).toList();
    this.parts =
        (int) Math.min(MOST_PARTS, inspected.stream().mapToLong(FileScanRows::parts).sum());
    this.rows =
        (double) Math.max(1, inspected.stream().mapToLong(InspectedFile::estimatedRows).sum());
  }

  private static long parts(InspectedFile file) {
    SharedInput.Stamp stamp = file.stamp();
    long length = stamp == null ? 0 : stamp.length();
    // The length bounds what a false count of rows can cost.
    return 1
        + Math.max(Math.min(file.estimatedRows() / ROWS_PER_PART, length), length / BYTES_PER_PART);
  }

  void advance(long rowsPassed) {
    progress.accept((double) rowsPassed / rows);
  }

  @Override
  public int parts() {
    return parts;
  }

  @Override
  public synchronized Reader newReader() {
    FileCursor cursor = new FileCursor(this, set, columns, resources);
    cursors.add(cursor);
    return cursor;
  }

  /** Whether every split has been handed out. */
  boolean isExhausted() {
    return exhausted;
  }

  /** The part's split, or the next one if it is the last part; or null. */
  synchronized SplitQueue.@Nullable Piece take(int part) {
    if (part < taken && part < parts - 1) {
      return early.remove(part);
    }
    while (!exhausted) {
      SplitQueue.Piece piece = nextPiece();
      if (piece != null && taken++ >= part) {
        return piece;
      }
      if (piece != null) {
        early.put(taken - 1, piece);
      }
    }
    // The fault belongs to the part whose split could not be found, behind all rows before it.
    if (failure != null && (part >= taken || part == parts - 1)) {
      throw failure;
    }
    return null;
  }

  private SplitQueue.@Nullable Piece nextPiece() {
    SplitQueue.Piece piece = null;
    try {
      piece = queue.next(this::isWorthReading);
    } catch (BasaltException e) {
      failure = e;
    }
    exhausted = piece == null;
    return piece;
  }

  private boolean isWorthReading(SplitQueue.Piece piece) {
    boolean worth = mayMatch.test(new Claims(piece.file().inspected(), piece.split()));
    if (!worth) {
      advance(Math.max(0, piece.split().rows()));
    }
    return worth;
  }

  @Override
  public synchronized void close() {
    cursors.forEach(FileCursor::leaveFile);
    early.values().forEach(piece -> piece.file().input().release());
    early.clear();
    queue.close();
  }

  private final class Claims implements FileTable.SplitClaims {
    private final InspectedFile file;
    private final Split split;

    Claims(InspectedFile file, Split split) {
      this.file = file;
      this.split = split;
    }

    @Override
    public long rows() {
      return split.rows();
    }

    @Override
    public ColumnClaims of(int index) {
      DataType.Field column = set.columns().get(columns.get(index));
      if (set.pathValues(columns.get(index)) != null) {
        return ColumnClaims.NONE;
      }
      int position = file.find(column.name());
      if (position < 0) {
        return new ColumnClaims(split.rows(), 0, null, null);
      }
      return UnitedClaims.carryOver(file.columns().get(position).type(), column.type())
          ? split.claims(position)
          : ColumnClaims.NONE;
    }
  }
}
