package dev.basalt.storage.file.copy;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.Formats;
import dev.basalt.storage.file.path.Glob;
import dev.basalt.storage.file.path.HiveFolders;
import dev.basalt.storage.file.path.LocalPaths;
import dev.basalt.storage.file.path.SharedInput;
import dev.basalt.storage.file.scan.FirstFault;
import dev.basalt.storage.file.scan.InspectedFile;
import dev.basalt.storage.file.scan.SplitQueue;
import dev.basalt.storage.table.Load;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** COPY FROM: threads take turns to claim splits, and each reads and encodes its own row groups. */
public final class Import {
  /** A shorter file is loaded before another thread could help. */
  private static final int BYTES_PER_WORKER = 256 << 10;

  /** Short splits are claimed together, to make row groups of a useful size. */
  private static final int MOST_SPLITS_IN_CLAIM = 64;

  private static final int MOST_FILES_IN_CLAIM = 8;

  /**
   * Consecutive splits.
   *
   * @param fault what was met in looking for the split after them
   */
  record Claim(long number, Deque<SplitQueue.Piece> pieces, @Nullable BasaltException fault) {}

  private final CopyTarget target;
  private final CopyOptions options;
  private final FileResources resources;
  private final List<Path> paths;
  private final boolean partitioned;
  private final Map<List<Integer>, FileFormat.Inspector> inspectors = new HashMap<>();
  private final Map<Integer, LoadedFile> files = new ConcurrentHashMap<>();
  private long claims;

  /** Checks the options and lists the files. */
  public Import(
      CopyTarget target, String path, List<FileSource.Option> given, FileResources resources) {
    this.target = target;
    this.resources = resources;
    this.options = CopyOptions.of(path, given, false, resources);
    this.partitioned =
        Objects.requireNonNullElseGet(
            options.options().flag("hive_partitioning"), () -> Glob.isPattern(path));
    List<Integer> filled = target.filled();
    inspectors.put(filled, inspector(filled));
    options.options().refuseUnknown();
    if (!partitioned) {
      checkRequired(filled::contains, "COPY's column list must name it");
    }
    this.paths = Glob.files(path, resources.cancellation());
  }

  /** Adds the files' rows to the load, or fails with the first fault in them. */
  public void into(Load load) {
    long bytes = paths.stream().mapToLong(path -> path.toFile().length()).sum();
    long wanted =
        Math.min(resources.workers().parallelism(), paths.size() + bytes / BYTES_PER_WORKER);
    resources.cancellation().progress().expect(this, (double) bytes);
    ChunkSize size = new ChunkSize(load.limits().rows(), load.limits().variableBytes());
    FirstFault fault = new FirstFault();
    List<ImportWorker> workers = new ArrayList<>();
    try (SplitQueue queue = new SplitQueue(paths.size(), this::open, size, resources)) {
      for (int i = load.affordableGroups((int) wanted); i > 0; i--) {
        workers.add(
            new ImportWorker(
                load,
                () -> claim(queue, size.rows()),
                file -> requireNonNull(files.get(file.index())),
                fault,
                resources,
                share ->
                    resources
                        .cancellation()
                        .progress()
                        .advance(this, share / (double) Math.max(1, bytes))));
      }
      load.run(workers, resources.workers(), resources.cancellation());
      fault.rethrow();
    } finally {
      workers.forEach(ImportWorker::close);
    }
  }

  private synchronized @Nullable Claim claim(SplitQueue queue, int groupRows) {
    Deque<SplitQueue.Piece> pieces = new ArrayDeque<>();
    long rows = 0;
    try {
      while (rows < groupRows / 2 + 1 && hasRoom(pieces)) {
        SplitQueue.Piece piece = queue.next(any -> true);
        if (piece == null) {
          break;
        }
        pieces.add(piece);
        long known = piece.split().rows();
        boolean isSmall = piece.file().input().input().length() < BYTES_PER_WORKER;
        long guess = isSmall ? Math.max(1, piece.file().inspected().estimatedRows()) : groupRows;
        rows += Math.min(groupRows, known >= 0 ? known : guess);
      }
    } catch (BasaltException e) {
      return new Claim(claims++, pieces, e);
    }
    return pieces.isEmpty() ? null : new Claim(claims++, pieces, null);
  }

  private static boolean hasRoom(Deque<SplitQueue.Piece> pieces) {
    return pieces.isEmpty()
        || (pieces.size() < MOST_SPLITS_IN_CLAIM
            && pieces.getLast().file().index() - pieces.getFirst().file().index() + 1
                < MOST_FILES_IN_CLAIM);
  }

  private SplitQueue.OpenFile open(int index) {
    Path path = paths.get(index);
    Map<String, HiveFolders.Partition> partitions = partitioned ? HiveFolders.of(path) : Map.of();
    Map<Integer, Expr> values = new HashMap<>();
    List<Integer> filled = new ArrayList<>();

    Set<String> fromPath = new HashSet<>();
    for (int column : target.filled()) {
      String key = ColumnNames.key(target.columns().get(column).name());
      HiveFolders.Partition partition = partitions.get(key);
      if (partition == null) {
        filled.add(column);
      } else {
        values.put(column, value(partition, target.columns().get(column).type(), path));

        fromPath.add(key);
      }
    }
    if (filled.isEmpty()) {
      throw options
          .options()
          .invalid(
              "the folders give every column, which leaves none for the files; add HIVE_PARTITIONING false");
    }
    SharedInput input = SharedInput.open(path);
    try {
      InspectedFile inspected =
          InspectedFile.of(
              path, input, inspectors.computeIfAbsent(filled, this::inspector), resources);
      int[] matches = ColumnMatch.of(inspected, formatTarget(filled), fromPath);
      List<Integer> sources = new ArrayList<>(Collections.nCopies(target.columns().size(), -1));
      for (int i = 0; i < matches.length; i++) {
        sources.set(filled.get(i), matches[i]);
      }
      checkRequired(
          column -> sources.get(column) >= 0 || values.containsKey(column),
          LocalPaths.shown(path) + " must have it");
      for (int column = 0; column < sources.size(); column++) {
        if (sources.get(column) < 0) {
          values.computeIfAbsent(column, target.defaults()::apply);
        }
      }
      files.put(index, new LoadedFile(inspected, sources, values));
      return new SplitQueue.OpenFile(index, inspected, input);
    } catch (RuntimeException | Error e) {
      input.release();
      throw e;
    }
  }

  private Literal value(HiveFolders.Partition partition, DataType type, Path path) {
    String text = partition.value();
    try {
      return new Literal(
          type, text == null ? null : ValueParser.parse(type, text, resources.zone()));
    } catch (BasaltException e) {
      throw e.at(
          "partition %s of %s".formatted(ValueText.quote(partition.key()), LocalPaths.shown(path)));
    }
  }

  private FileFormat.Inspector inspector(List<Integer> filled) {
    return Formats.of(options.kind()).reading(options.options(), formatTarget(filled));
  }

  private FileFormat.Target formatTarget(List<Integer> filled) {
    return new FileFormat.Target(
        filled.stream().map(target.columns()::get).toList(), !target.listed().isEmpty());
  }

  private void checkRequired(IntPredicate isGiven, String remedy) {
    for (int column = 0; column < target.columns().size(); column++) {
      if (!isGiven.test(column) && target.needs(column)) {
        throw ErrorCode.NOT_NULL_VIOLATION.exception(
            "Column \"%s\" of table \"%s\" is NOT NULL, so %s"
                .formatted(target.columns().get(column).name(), target.table(), remedy));
      }
    }
  }
}
