package dev.basalt.storage.file.scan;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.file.FileRows;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.Formats;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.path.Glob;
import dev.basalt.storage.file.path.LocalPaths;
import dev.basalt.storage.file.path.SharedInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of one source, in one execution. */
final class FileSet implements FileTable {
  private final List<Path> paths;
  private final FileFormat.Inspector inspector;
  private final PathColumns pathColumns;
  private final FileResources resources;
  private final AtomicInteger mayHold;
  private final @Nullable InspectedFile[] inspected;
  private final @Nullable SharedInput[] held;
  private final Map<Integer, ColumnClaims> claims = new HashMap<>();
  private final Map<Integer, Vector> samples = new HashMap<>();
  private UnitedColumns united = UnitedColumns.NONE;

  private FileSet(
      List<Path> paths,
      FileFormat.Inspector inspector,
      PathColumns pathColumns,
      FileResources resources,
      AtomicInteger mayHold) {
    this.paths = paths;
    this.inspector = inspector;
    this.pathColumns = pathColumns;
    this.resources = resources;
    this.mayHold = mayHold;
    this.inspected = new InspectedFile[paths.size()];
    this.held = new SharedInput[paths.size()];
  }

  /**
   * Lists the files and inspects them, or only one if they are partitioned.
   *
   * @param mayHold how many more files the statement may keep open
   */
  static FileSet open(FileSource source, FileResources resources, AtomicInteger mayHold) {
    Options options = resources.options(source.kind().function(), source.options());
    PathColumns.Wanted wanted = PathColumns.Wanted.of(options);
    boolean unitesAll = Objects.equals(options.flag("union_by_name"), true);
    FileFormat.Inspector inspector = Formats.of(source.kind()).reading(options, null);
    options.refuseUnknown();
    List<Path> paths = new ArrayList<>();
    source
        .paths()
        .forEach(path -> paths.addAll(list(path, source.kind(), resources.cancellation())));
    PathColumns pathColumns = PathColumns.of(paths, wanted, options);
    FileSet set = new FileSet(paths, inspector, pathColumns, resources, mayHold);
    try {
      if (unitesAll || !pathColumns.isPartitioned()) {
        set.inspect(set.allFiles());
      } else {
        set.inspectOne();
      }
      return set;
    } catch (RuntimeException | Error e) {
      set.close();
      throw e;
    }
  }

  /** A folder stands for the files below it that have one of the format's extensions. */
  private static List<Path> list(String text, FileKind kind, Cancellation cancellation) {
    List<Path> named = Glob.files(text, cancellation);
    if (!Files.isDirectory(named.get(0))) {
      return named;
    }
    List<Path> below =
        Glob.below(named.get(0), cancellation).stream()
            .filter(file -> FileKind.ofPath(file.toString()) == kind)
            .toList();
    if (below.isEmpty()) {
      throw ErrorCode.WRONG_OBJECT_TYPE.exception(
          "%s is a folder with no .%s file in it; name a file or a glob"
              .formatted(LocalPaths.shown(named.get(0)), kind.extension()));
    }
    return below;
  }

  /** Finds a file to plan on. A bad one is an error only if it turns out to be needed. */
  private void inspectOne() {
    for (int file = 0; file < paths.size(); file++) {
      try {
        InspectedFile found = inspectFile(file);
        if (!found.columns().isEmpty() && !found.layout().isBlank()) {
          unite();
          return;
        }
      } catch (BasaltException e) {
        if (!e.isDataError() && e.code() != ErrorCode.INSUFFICIENT_PRIVILEGE) {
          throw e;
        }
      }
    }
    inspect(allFiles());
    unite();
  }

  /** Inspects those of the files that are not yet, and returns whether the columns changed. */
  boolean inspect(BitSet files) {
    int[] fresh = files.stream().filter(file -> inspected[file] == null).toArray();
    if (fresh.length == 0) {
      return false;
    }
    FirstFault fault = new FirstFault();
    resources
        .workers()
        .forEach(
            fresh.length,
            resources.cancellation(),
            index -> fault.attempt(index, () -> inspectFile(fresh[index])));
    fault.rethrow();
    List<DataType.Field> before = united.columns();
    unite();
    return !united.columns().equals(before);
  }

  private InspectedFile inspectFile(int file) {
    SharedInput input = SharedInput.open(paths.get(file));
    try {
      InspectedFile found = InspectedFile.of(paths.get(file), input, inspector, resources);
      inspected[file] = found;
      if (mayHold.getAndDecrement() > 0) {
        held[file] = input.retain();
      }
      return found;
    } finally {
      input.release();
    }
  }

  private void unite() {
    united = UnitedColumns.of(inspectedFiles().toList(), pathColumns, resources.zone());
    claims.clear();
    samples.clear();
  }

  private Stream<InspectedFile> inspectedFiles() {
    return Arrays.stream(inspected).filter(Objects::nonNull);
  }

  boolean isFullyInspected() {
    return inspectedFiles().count() == paths.size();
  }

  BitSet allFiles() {
    BitSet all = new BitSet();
    all.set(0, paths.size());
    return all;
  }

  @Override
  public List<DataType.Field> columns() {
    return united.columns();
  }

  @Override
  public long estimatedRows() {
    return Math.round(
        inspectedFiles().mapToLong(InspectedFile::estimatedRows).average().orElse(0)
            * paths.size());
  }

  @Override
  public ColumnClaims claims(int column) {
    return claims.computeIfAbsent(
        column,
        key -> {
          DataType.Field field = columns().get(column);
          Vector values = pathValues(column);
          return values == null
              ? UnitedClaims.of(field, inspectedFiles().toList())
              : UnitedClaims.ofValues(field.type(), values);
        });
  }

  @Override
  public Vector sample(int column) {
    BitSet known = new BitSet();
    IntStream.range(0, paths.size()).filter(file -> inspected[file] != null).forEach(known::set);
    return samples.computeIfAbsent(column, key -> FileSample.of(this, column, known));
  }

  @Override
  public int fileCount() {
    return paths.size();
  }

  @Override
  public @Nullable Vector pathValues(int column) {
    return united.pathValues().get(column);
  }

  @Override
  public FileRows scan(
      List<Integer> columns,
      BitSet files,
      Predicate<SplitClaims> mayMatch,
      DoubleConsumer progress) {
    if (inspect(files)) {
      throw ErrorCode.TYPE_MISMATCH.exception(
          "Some of the files have other columns than the query was planned for; add union_by_name = true");
    }
    return new FileScanRows(this, columns, files.stream().toArray(), mayMatch, progress, resources);
  }

  InspectedFile file(int file) {
    return requireNonNull(inspected[file]);
  }

  /** The file as it was inspected. The caller releases it. */
  SharedInput input(int file) {
    SharedInput open = held[file];
    return open != null ? open.retain() : SharedInput.reopen(paths.get(file), file(file).stamp());
  }

  void close() {
    Arrays.stream(held).filter(Objects::nonNull).forEach(SharedInput::release);
    Arrays.fill(held, null);
  }
}
