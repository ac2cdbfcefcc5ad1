package dev.basalt.planner;

import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.function.Supplier;

/** A COPY statement. Its result is a count of rows, and its path a text or a parameter. */
public sealed interface Copy extends Command {
  /**
   * Loads files into a table.
   *
   * @param columns the table's columns that the files hold, spelt as the table does; empty for all
   * @param defaults for each of the table's columns, its value where a file gives none. It fails if
   *     that is one that only INSERT can compute
   */
  record From(
      QualifiedName table,
      List<String> columns,
      List<Supplier<Expr>> defaults,
      Expr path,
      List<FileSource.Option> options)
      implements Copy {
    public From {
      columns = List.copyOf(columns);
      defaults = List.copyOf(defaults);
      options = List.copyOf(options);
    }

    @Override
    public List<DataType> parameters() {
      return path instanceof Expr.Parameter ? List.of(path.type()) : List.of();
    }
  }

  /** Writes a plan's rows to a file, or to a folder of partitions. */
  record To(Plan plan, Expr path, List<FileSource.Option> options) implements Copy {
    public To {
      options = List.copyOf(options);
    }
  }
}
