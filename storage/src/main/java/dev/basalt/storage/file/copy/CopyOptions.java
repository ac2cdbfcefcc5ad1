package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileInput;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.path.LocalPaths;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The options of a COPY, and the format that they and the path's extension imply. */
record CopyOptions(FileKind kind, Options options) {
  /** Any of these makes a file CSV, whatever it is called. */
  private static final Set<String> OF_CSV =
      Set.of("delimiter", "header", "quote", "escape", "null");

  private static final int HEAD_BYTES = 256;

  static CopyOptions of(
      String path, List<FileSource.Option> given, boolean writes, FileResources resources) {
    String format = resources.options("COPY", given).text("format");
    List<FileSource.Option> rest = new ArrayList<>(given);
    rest.removeIf(option -> option.name().equals("format"));
    FileKind kind =
        format == null ? implied(path, given, writes, resources) : FileKind.named(format);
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

  private static FileKind implied(
      String path, List<FileSource.Option> given, boolean writes, FileResources resources) {
    FileKind named = FileKind.ofPath(path);
    boolean speaksOfCsv =
        !writes && given.stream().anyMatch(option -> OF_CSV.contains(option.name()));
    if (named == null || named == FileKind.CSV || speaksOfCsv) {
      return FileKind.CSV;
    }
    // COPY FROM has always read such a file as CSV, whatever it is called.
    if (!writes
        && given.stream().allMatch(option -> option.name().equals("time_zone"))
        && holdsOtherText(LocalPaths.of(path), named)) {
      resources
          .warnings()
          .accept(
              "%s is not what its extension says, so it was read as CSV; give a FORMAT to be sure"
                  .formatted(ValueText.quote(path)));
      return FileKind.CSV;
    }
    return named;
  }

  /** Whether it is one file, which begins with text that no file of the kind begins with. */
  private static boolean holdsOtherText(Path file, FileKind kind) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (FileInput input = new FileInput(file)) {
      byte[] bytes = new byte[(int) Math.min(input.length(), HEAD_BYTES)];
      input.read(0, bytes, 0, bytes.length);
      String head = new String(bytes, StandardCharsets.UTF_8).replace("\uFEFF", "").strip();
      boolean opensJson = head.startsWith("{") || head.startsWith("[");
      // A file that was cut within its signature is still of its kind.
      return Stream.of("PAR1", "ARROW1")
              .noneMatch(mark -> head.startsWith(mark) || mark.startsWith(head))
          && !(kind == FileKind.JSON && opensJson)
          && head.charAt(0) != '\uFFFD'
          && Compression.of(input) == Compression.NONE
          && head.indexOf(0) < 0;
    }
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
