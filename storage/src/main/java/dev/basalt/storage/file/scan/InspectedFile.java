package dev.basalt.storage.file.scan;

import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.path.LocalPaths;
import dev.basalt.storage.file.path.SharedInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One file and what it holds.
 *
 * @param columns the layout's, under names that are fit for SQL
 * @param positions those of the columns, by {@link ColumnNames#key}
 */
public record InspectedFile(
    Path path,
    SharedInput.@Nullable Stamp stamp,
    FileLayout layout,
    List<DataType.Field> columns,
    Map<String, Integer> positions) {

  public static InspectedFile of(
      Path path, SharedInput input, FileFormat.Inspector inspector, FileResources resources) {
    FileContext context = resources.newContext();
    try {
      FileLayout layout = inspector.inspect(input.input(), context);
      List<DataType.Field> columns = ColumnNames.distinct(layout.columns());
      return new InspectedFile(
          path, input.stamp(), layout, columns, ColumnNames.positions(columns));
    } finally {
      context.memory().close();
    }
  }

  /** The position of the column with this name, or -1. */
  public int find(String name) {
    return positions.getOrDefault(ColumnNames.key(name), -1);
  }

  /** The file's estimate, within what sums over many files can bear. */
  public long estimatedRows() {
    return Math.max(0, Math.min(1L << 40, layout.estimatedRows()));
  }

  /** Where a value of a column is, for an error. */
  public String place(int column) {
    return "column %s of %s"
        .formatted(ValueText.quote(columns.get(column).name()), LocalPaths.shown(path));
  }
}
