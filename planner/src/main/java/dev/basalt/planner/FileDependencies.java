package dev.basalt.planner;

import dev.basalt.core.file.FileSource;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.file.FileTables;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.type.DataType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Notes what planning learns of files, since a plan is right only while all of that holds. */
final class FileDependencies implements FileTables {
  private static final double MOST_GROWTH = 1.25;

  private record Shape(List<DataType.Field> columns, long rows) {}

  /** What was learnt. It holds no file and none of their data. */
  record Learnt(Map<Expr, Literal> arguments, Map<FileSource, Shape> shapes) {
    /** How many columns and paths it holds. */
    long size() {
      return shapes.entrySet().stream()
          .mapToLong(
              shape -> (long) shape.getKey().paths().size() + shape.getValue().columns().size())
          .sum();
    }

    /** Opens the files, so it fails as planning would if they are gone or out of bounds. */
    boolean holdsFor(CatalogSnapshot catalog) {
      for (Map.Entry<Expr, Literal> argument : arguments.entrySet()) {
        if (!catalog.files().evaluate(argument.getKey()).equals(argument.getValue())) {
          return false;
        }
      }
      for (Map.Entry<FileSource, Shape> planned : shapes.entrySet()) {
        FileTable table = catalog.files().open(planned.getKey());
        long now = table.estimatedRows();
        long then = planned.getValue().rows();
        if (!table.columns().equals(planned.getValue().columns())
            || Math.max(now, then) > MOST_GROWTH * Math.min(now, then)) {
          return false;
        }
      }
      return true;
    }
  }

  private final CatalogSnapshot catalog;
  private final Cancellation cancellation;
  private final Learnt learnt = new Learnt(new LinkedHashMap<>(), new LinkedHashMap<>());

  private volatile boolean readsFiles;
  private volatile boolean interrupted;

  FileDependencies(CatalogSnapshot catalog, Cancellation cancellation) {
    this.catalog = catalog;
    this.cancellation = cancellation;
  }

  /** Planning is too short to be worth interrupting, unless it inspects files. */
  void interrupt() {
    interrupted = true;
    cancelIfDue();
  }

  private void cancelIfDue() {
    if (interrupted && readsFiles) {
      cancellation.cancel("The statement's thread was interrupted");
    }
  }

  Learnt learnt() {
    return learnt;
  }

  @Override
  public FileTable open(FileSource source) {
    readsFiles = true;
    cancelIfDue();
    FileTable table = catalog.files().open(source);
    learnt
        .shapes()
        .computeIfAbsent(source, key -> new Shape(table.columns(), table.estimatedRows()));
    return table;
  }

  @Override
  public Literal evaluate(Expr argument) {
    return learnt.arguments().computeIfAbsent(argument, catalog.files()::evaluate);
  }
}
