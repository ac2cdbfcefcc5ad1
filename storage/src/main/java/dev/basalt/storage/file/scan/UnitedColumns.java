package dev.basalt.storage.file.scan;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.file.Widening;
import dev.basalt.storage.file.path.LocalPaths;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns of several files, matched by name in the order in which they first appear, and then
 * those of their paths.
 *
 * @param pathValues for the position of each column that the paths give, each file's value
 */
record UnitedColumns(List<DataType.Field> columns, Map<Integer, Vector> pathValues) {
  static final UnitedColumns NONE = new UnitedColumns(List.of(), Map.of());

  /** The greatest unscaled value below which a DOUBLE tells all decimals of one scale apart. */
  private static final BigDecimal SAFE_DECIMAL = new BigDecimal("1e15");

  private static final BigDecimal SAFE_INTEGER = BigDecimal.valueOf(1L << 53);

  static UnitedColumns of(List<InspectedFile> files, PathColumns paths, ZoneId zone) {
    List<DataType.Field> columns = ofFiles(files);
    Map<Integer, Vector> pathValues = new HashMap<>();
    Map<String, Integer> stored = ColumnNames.positions(columns);
    List<PathColumns.Column> partitions =
        paths.partitions(
            name -> {
              Integer position = stored.get(ColumnNames.key(name));
              return position == null ? null : columns.get(position).type();
            },
            zone);
    PathColumns.Column fileName = paths.fileName();
    if (fileName != null) {
      String name = fileName.field().name();
      if (stored.containsKey(ColumnNames.key(name))
          || partitions.stream()
              .anyMatch(partition -> partition.field().name().equalsIgnoreCase(name))) {
        throw ErrorCode.DUPLICATE_COLUMN.exception(
            "The files have a column %s already; give theirs another name, as in filename = 'source'"
                .formatted(ValueText.quote(name)));
      }
      pathValues.put(columns.size(), fileName.values());
      columns.add(fileName.field());
    }
    for (PathColumns.Column partition : partitions) {
      int position = stored.getOrDefault(ColumnNames.key(partition.field().name()), columns.size());
      if (position == columns.size()) {
        columns.add(partition.field());
      } else {
        columns.set(position, partition.field());
      }
      pathValues.put(position, partition.values());
    }
    if (columns.isEmpty()) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          LocalPaths.shown(files.get(0).path())
              + " has no columns; check that it is the right file");
    }
    return new UnitedColumns(List.copyOf(columns), pathValues);
  }

  private static List<DataType.Field> ofFiles(List<InspectedFile> files) {
    Map<String, DataType.Field> united = new LinkedHashMap<>();
    List<InspectedFile> telling = files.stream().filter(file -> !file.layout().isBlank()).toList();
    for (InspectedFile file : telling.isEmpty() ? files : telling) {
      for (DataType.Field column : file.columns()) {
        united.merge(
            ColumnNames.key(column.name()),
            column,
            (first, next) ->
                new DataType.Field(first.name(), Widening.of(first.type(), next.type())));
      }
    }
    List<DataType.Field> columns = new ArrayList<>();
    for (DataType.Field column : united.values()) {
      boolean wouldRound =
          column.type().isFloating()
              && files.stream().anyMatch(file -> outgrowsDouble(file, file.find(column.name())));
      columns.add(
          new DataType.Field(
              column.name(), wouldRound ? DataType.VARCHAR : Widening.settled(column.type())));
    }
    return columns;
  }

  /** Whether the file says that it has exact numbers of which a DOUBLE may change some. */
  private static boolean outgrowsDouble(InspectedFile file, int column) {
    if (column < 0 || !Conversion.isExact(file.columns().get(column).type())) {
      return false;
    }
    ColumnClaims claims = file.layout().claims(column);
    return outgrowsDouble(claims.minimum()) || outgrowsDouble(claims.maximum());
  }

  private static boolean outgrowsDouble(@Nullable Object bound) {
    if (bound instanceof Long whole) {
      return BigDecimal.valueOf(whole).abs().compareTo(SAFE_INTEGER) > 0;
    }
    return bound instanceof BigDecimal decimal
        && !Widening.fitsDouble(decimal)
        && decimal.abs().movePointRight(decimal.scale()).compareTo(SAFE_DECIMAL) >= 0;
  }
}
