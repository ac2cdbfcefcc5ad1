package dev.basalt.core.file;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The formats of files, and the names by which SQL asks for them. */
public enum FileKind {
  CSV(List.of("read_csv", "read_csv_auto"), List.of("csv", "tsv", "tab", "txt", "tbl", "psv")),
  JSON(
      List.of("read_json", "read_json_auto", "read_ndjson", "read_ndjson_auto"),
      List.of("json", "jsonl", "ndjson")),
  PARQUET(List.of("read_parquet", "parquet_scan"), List.of("parquet", "parq", "pq")),
  ARROW(List.of("read_arrow"), List.of("arrow", "arrows", "ipc", "feather"));

  private static final Set<String> COMPRESSED = Set.of("gz", "gzip", "zst", "zstd");

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> functions;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> extensions;

  FileKind(List<String> functions, List<String> extensions) {
    this.functions = functions;
    this.extensions = extensions;
  }

  /** The usual name of its table function. */
  public String function() {
    return functions.get(0);
  }

  /** Its usual extension, which is also its name in COPY. */
  public String extension() {
    return extensions.get(0);
  }

  public static @Nullable FileKind ofFunction(String name) {
    return find(kind -> kind.functions.contains(name));
  }

  /** The kind that an extension, in any case, stands for. */
  public static @Nullable FileKind named(String extension) {
    return find(kind -> kind.extensions.contains(extension.toLowerCase(Locale.ROOT)));
  }

  /** The kind that a path's extension stands for, looking past that of a compression. */
  public static @Nullable FileKind ofPath(String path) {
    String rest = path.toLowerCase(Locale.ROOT);
    int dot = rest.lastIndexOf('.');
    if (dot >= 0 && COMPRESSED.contains(rest.substring(dot + 1))) {
      rest = rest.substring(0, dot);
      dot = rest.lastIndexOf('.');
    }
    return dot < 0 ? null : named(rest.substring(dot + 1));
  }

  private static @Nullable FileKind find(Predicate<FileKind> test) {
    return Arrays.stream(values()).filter(test).findFirst().orElse(null);
  }
}
