package dev.basalt.storage.file.scan;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.file.FileRows;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.file.Widening;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's reader of a scan, which gives each file's columns as those of the whole set. */
final class FileCursor implements FileRows.Reader {
  /**
   * Gives one of the scan's columns, for the chosen rows of a run or, if they are null, for all.
   */
  private interface Feed {
    Vector read(SplitReader reader, int @Nullable [] rows, int count);
  }

  private final FileScanRows scan;
  private final FileSet set;
  private final List<Integer> columns;
  private final FileResources resources;
  private final Feed[] feeds;
  private @Nullable PieceReader reader;
  private int part;
  private boolean mayTake;
  private boolean inSplit;
  private int runLength;
  private long rowsOfSplit;

  FileCursor(FileScanRows scan, FileSet set, List<Integer> columns, FileResources resources) {
    this.scan = scan;
    this.set = set;
    this.columns = columns;
    this.resources = resources;
    this.feeds = new Feed[columns.size()];
  }

  @Override
  public void seek(int newPart) {
    part = newPart;
    mayTake = true;
    inSplit = false;
  }

  @Override
  public int next(int maxRows) {
    while (inSplit || (mayTake && startSplit())) {
      PieceReader current = requireNonNull(reader);
      runLength = current.splits().next(maxRows);
      rowsOfSplit += runLength;
      if (runLength > 0) {
        return runLength;
      }
      inSplit = false;
      current.file().input().checkUnchanged();
      scan.advance(rowsOfSplit);
    }
    if (scan.isExhausted() || part >= scan.parts() - resources.workers().parallelism()) {
      leaveFile();
    }
    return 0;
  }

  private boolean startSplit() {
    mayTake = part == scan.parts() - 1;
    SplitQueue.Piece piece = scan.take(part);
    if (piece == null) {
      return false;
    }
    try {
      PieceReader current =
          reader != null && reader.file().index() == piece.file().index()
              ? reader
              : enter(piece.file());
      current.splits().open(piece.split());
    } finally {
      piece.file().input().release();
    }
    rowsOfSplit = 0;
    inSplit = true;
    return true;
  }

  private PieceReader enter(SplitQueue.OpenFile file) {
    leaveFile();
    List<FileLayout.Selected> selected = new ArrayList<>();
    for (int index = 0; index < feeds.length; index++) {
      DataType.Field column = set.columns().get(columns.get(index));
      Vector pathValues = set.pathValues(columns.get(index));
      int position = file.inspected().find(column.name());
      if (pathValues != null) {
        feeds[index] = repeating(pathValues, file.index());
      } else if (position < 0) {
        feeds[index] = repeating(Values.single(column.type(), null), 0);
      } else {
        feeds[index] = stored(file.inspected(), position, column.type(), selected);
      }
    }
    reader = new PieceReader(file, selected, resources);
    return reader;
  }

  private static Feed repeating(Vector values, int row) {
    Repeater repeater = new Repeater(values, row);
    return (splits, rows, count) -> repeater.times(count);
  }

  /** Adds a column of the file to those selected. */
  private Feed stored(
      InspectedFile file, int position, DataType wanted, List<FileLayout.Selected> selected) {
    DataType own = file.columns().get(position).type();
    // Text parsed straight to a DOUBLE would be rounded unnoticed.
    boolean needsCheck =
        !own.equals(wanted) && hasExactNumbers(own) && wanted.contains(TypeKind.DOUBLE);
    DataType read = file.layout().readAs(position, needsCheck ? keepingExact(own, wanted) : wanted);
    int index = selected.size();
    selected.add(new FileLayout.Selected(position, read));
    Vector spare = Vector.of(read);
    Conversion conversion = Conversion.widening(read, wanted, resources.zone());
    return (splits, rows, count) -> {
      Vector values =
          rows == null ? splits.column(index) : splits.column(index, rows, count, spare);
      try {
        return conversion.apply(values);
      } catch (BasaltException e) {
        throw e.at(file.place(position));
      }
    };
  }

  private static boolean hasExactNumbers(DataType type) {
    return Conversion.isExact(type)
        || type.fields().stream().anyMatch(field -> hasExactNumbers(field.type()));
  }

  /** The wanted type, but with the file's own wherever an exact number is to become a DOUBLE. */
  private static DataType keepingExact(DataType own, DataType wanted) {
    if (!own.isNested() || own.kind() != wanted.kind()) {
      return Conversion.isExact(own) && wanted.isFloating() ? own : wanted;
    }
    List<DataType.Field> fields = new ArrayList<>();
    for (DataType.Field field : wanted.fields()) {
      int match = Widening.matchingField(own, field, fields.size());
      fields.add(
          match < 0
              ? field
              : new DataType.Field(
                  field.name(), keepingExact(own.fields().get(match).type(), field.type())));
    }
    return new DataType(wanted.kind(), 0, 0, fields);
  }

  @Override
  public Vector column(int index) {
    return feeds[index].read(requireNonNull(reader).splits(), null, runLength);
  }

  @Override
  public Vector column(int index, int[] rows, int count) {
    return feeds[index].read(requireNonNull(reader).splits(), rows, count);
  }

  void leaveFile() {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }
}
