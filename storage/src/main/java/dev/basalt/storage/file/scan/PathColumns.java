package dev.basalt.storage.file.scan;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.Widening;
import dev.basalt.storage.file.path.HiveFolders;
import dev.basalt.storage.file.path.LocalPaths;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns that come from the files' paths: the file's name, and Hive's partitions. */
final class PathColumns {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9][0-9]*");
  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern MOMENT =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d[ T]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,6})?)?");

  /**
   * What the options ask for.
   *
   * @param partitioned null to go by whether all paths have the same keys
   */
  record Wanted(
      @Nullable String fileNameColumn,
      @Nullable Boolean partitioned,
      List<DataType.Field> types,
      boolean guessesTypes) {
    static Wanted of(Options options) {
      String fileName = Objects.requireNonNullElse(options.text("filename"), "false");
      List<DataType.Field> types = options.columns("hive_types");
      Boolean partitioned = options.flag("hive_partitioning");
      if (types != null && Objects.equals(partitioned, false)) {
        throw options.invalid("HIVE_TYPES cannot go with HIVE_PARTITIONING false");
      }
      return new Wanted(
          switch (fileName) {
            case "true", "1" -> "filename";
            case "false", "0", "" -> null;
            default -> fileName;
          },
          types == null ? partitioned : Boolean.TRUE,
          types == null ? List.of() : types,
          !Objects.equals(options.flag("hive_types_autocast"), false));
    }
  }

  /** A column, and each file's value of it. */
  record Column(DataType.Field field, Vector values) {}

  private record Key(String name, List<@Nullable String> texts) {}

  private final List<Path> paths;
  private final Wanted wanted;
  private final List<Key> keys;

  private PathColumns(List<Path> paths, Wanted wanted, List<Key> keys) {
    this.paths = paths;
    this.wanted = wanted;
    this.keys = keys;
  }

  static PathColumns of(List<Path> paths, Wanted wanted, Options options) {
    List<Map<String, HiveFolders.Partition>> partitions =
        paths.stream().map(HiveFolders::of).toList();
    Map<String, String> names = new TreeMap<>();
    partitions.forEach(found -> found.forEach((key, one) -> names.putIfAbsent(key, one.key())));
    boolean alike = partitions.stream().allMatch(found -> found.size() == names.size());
    List<Key> keys = new ArrayList<>();
    if (Objects.requireNonNullElse(wanted.partitioned(), alike)) {
      names.forEach(
          (key, name) -> {
            List<@Nullable String> texts = new ArrayList<>();
            for (Map<String, HiveFolders.Partition> found : partitions) {
              HiveFolders.Partition partition = found.get(key);
              texts.add(partition == null ? null : partition.value());
            }
            keys.add(new Key(name, texts));
          });
    }
    for (DataType.Field typed : wanted.types()) {
      if (!names.containsKey(ColumnNames.key(typed.name()))) {
        throw options.invalid(
            "HIVE_TYPES names %s, which is in no path".formatted(ValueText.quote(typed.name())));
      }
    }
    return new PathColumns(paths, wanted, keys);
  }

  boolean isPartitioned() {
    return !keys.isEmpty();
  }

  @Nullable Column fileName() {
    String name = wanted.fileNameColumn();
    if (name == null) {
      return null;
    }
    BytesVector values = new BytesVector();
    paths.forEach(path -> values.append(path.toString()));
    values.freeze();
    return new Column(new DataType.Field(name, DataType.VARCHAR), values);
  }

  /**
   * The partitions' columns, in the order of their names.
   *
   * @param typeInFiles the type of the files' own column of a name, or null if they have none
   */
  List<Column> partitions(Function<String, @Nullable DataType> typeInFiles, ZoneId zone) {
    List<Column> columns = new ArrayList<>();
    for (Key key : keys) {
      int stated = DataType.struct(wanted.types()).fieldIndex(key.name());
      columns.add(
          stated >= 0
              ? parse(key, wanted.types().get(stated).type(), zone)
              : guess(key, typeInFiles.apply(key.name()), zone));
    }
    return columns;
  }

  private Column guess(Key key, @Nullable DataType typeInFiles, ZoneId zone) {
    List<DataType> candidates = new ArrayList<>();
    if (typeInFiles != null) {
      candidates.add(typeInFiles);
    }
    if (wanted.guessesTypes()) {
      candidates.add(
          Widening.settled(
              key.texts().stream()
                  .map(PathColumns::looksLike)
                  .reduce(DataType.NULL, Widening::of)));
    }
    for (DataType type : candidates) {
      try {
        Column column = parse(key, type, zone);
        if (!type.isNumeric() || keepsNumbers(key, column)) {
          return column;
        }
      } catch (BasaltException e) {
        if (!e.isDataError()) {
          throw e;
        }
      }
    }
    return parse(key, DataType.VARCHAR, zone);
  }

  /** Only a number that would be written the same way again counts, so that 007 stays text. */
  private static DataType looksLike(@Nullable String text) {
    if (text == null) {
      return DataType.NULL;
    }
    if (WHOLE_NUMBER.matcher(text).matches()) {
      return DataType.BIGINT;
    }
    if (DAY.matcher(text).matches()) {
      return DataType.DATE;
    }
    return MOMENT.matcher(text).matches() ? DataType.TIMESTAMP : DataType.VARCHAR;
  }

  /** Whether no value had digits rounded away. */
  private static boolean keepsNumbers(Key key, Column column) {
    DataType type = column.field().type();
    return type.isFloating()
        || key.texts().stream()
            .allMatch(
                text ->
                    text == null || text.matches("[-+]?\\d*(\\.\\d{0," + type.scale() + "}0*)?"));
  }

  private Column parse(Key key, DataType type, ZoneId zone) {
    ValueParser parser = ValueParser.of(type, zone);
    Vector values = Vector.of(type);
    for (String text : key.texts()) {
      if (text == null) {
        values.appendNull();
        continue;
      }
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      try {
        parser.append(bytes, 0, bytes.length, values);
      } catch (BasaltException e) {
        throw e.at(
            "partition %s of %s"
                .formatted(
                    ValueText.quote(key.name()), LocalPaths.shown(paths.get(values.size()))));
      }
    }
    values.freeze();
    return new Column(new DataType.Field(key.name(), type), values);
  }
}
