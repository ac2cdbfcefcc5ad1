package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The options of a COPY, and the format that they and the path's extension imply. */
record CopyOptions(FileKind kind, Options options) {
  /** Any of these makes a file CSV, whatever it is called. */
  private static final Set<String> OF_CSV =
      Set.of("delimiter", "header", "quote", "escape", "null");

  static CopyOptions of(
      String path, List<FileSource.Option> given, boolean writes, FileResources resources) {
    String format = resources.options("COPY", given).text("format");
    List<FileSource.Option> rest = new ArrayList<>(given);
    rest.removeIf(option -> option.name().equals("format"));
    FileKind kind = format == null ? implied(path, given, writes) : FileKind.named(format);
    if (kind == null) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "COPY has no format %s; use FORMAT csv, json, parquet or arrow"
              .formatted(ValueText.quote(String.valueOf(format))));
    }
    boolean isStream =
        "arrows".equalsIgnoreCase(format) || path.toLowerCase(Locale.ROOT).endsWith(".arrows");
    if (writes && kind == FileKind.ARROW && isStream) {
      addDefault(rest, new FileSource.Option("stream", Literal.TRUE), Set.of());
    }
    if (kind == FileKind.CSV && ("tsv".equalsIgnoreCase(format) || (writes && isTabbed(path)))) {
      addDefault(
          rest,
          new FileSource.Option("delimiter", Literal.text("\t")),
          Set.of("delim", "sep", "separator"));
    }
    Options options = resources.options("COPY", rest);
    // It is absent by now, but belongs in the list that an unknown option is answered with.
    options.value("format");
    return new CopyOptions(kind, options);
  }

  private static FileKind implied(String path, List<FileSource.Option> given, boolean writes) {
    FileKind named = FileKind.ofPath(path);
    boolean speaksOfCsv =
        !writes && given.stream().anyMatch(option -> OF_CSV.contains(option.name()));
    return named == null || speaksOfCsv ? FileKind.CSV : named;
  }

  private static boolean isTabbed(String path) {
    return path.toLowerCase(Locale.ROOT).matches("(?s).*\\.(tsv|tab)(\\.\\w+)?");
  }

  private static void addDefault(
      List<FileSource.Option> options, FileSource.Option option, Set<String> aliases) {
    if (options.stream()
        .noneMatch(given -> given.name().equals(option.name()) || aliases.contains(given.name()))) {
      options.add(option);
    }
  }
}
