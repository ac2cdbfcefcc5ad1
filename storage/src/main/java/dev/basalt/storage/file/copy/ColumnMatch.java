package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.path.LocalPaths;
import dev.basalt.storage.file.scan.InspectedFile;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which column of a table each column of a file fills. */
final class ColumnMatch {
  private ColumnMatch() {}

  /**
   * For each target, the file's column that fills it, or -1. Columns go by name where the file has
   * no name that the targets lack, and otherwise by position. Listed targets go by position first.
   *
   * @param ignored the keys of names that the path gives values to
   */
  static int[] of(InspectedFile file, FileFormat.Target target, Set<String> ignored) {
    List<ColumnDefinition> targets = target.columns();
    int[] own =
        IntStream.range(0, file.columns().size())
            .filter(column -> !ignored.contains(ColumnNames.key(file.columns().get(column).name())))
            .toArray();
    int[] byName = targets.stream().mapToInt(column -> file.find(column.name())).toArray();
    long named = Arrays.stream(byName).filter(column -> column >= 0).count();
    boolean sameCount = own.length == targets.size();
    if (target.listed() && sameCount) {
      return own;
    }
    if (named == own.length || (target.listed() && named == targets.size())) {
      return byName;
    }
    if (sameCount
        && IntStream.range(0, own.length).allMatch(i -> byName[i] < 0 || byName[i] == own[i])) {
      return own;
    }
    throw ErrorCode.BAD_FILE_FORMAT.exception(
        "%s has the %d columns %s, which match COPY's %d columns %s neither by name nor by position; list the columns to fill after the table's name"
            .formatted(
                LocalPaths.shown(file.path()),
                own.length,
                shown(Arrays.stream(own).mapToObj(column -> file.columns().get(column).name())),
                targets.size(),
                shown(targets.stream().map(ColumnDefinition::name))));
  }

  private static String shown(Stream<String> names) {
    return ValueText.quote(names.collect(Collectors.joining(", ")));
  }
}
