package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Values;
import dev.basalt.storage.file.path.HiveFolders;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sends each row to the file of its partition. With no keys there is one file, even for no rows.
 */
final class PartitionRouter {
  static final int MOST_PARTITIONS = 100_000;

  /** What each open partition is charged for its writer and its empty vectors, for each column. */
  private static final int BYTES_PER_COLUMN = 256;

  private final List<DataType.Field> columns;
  private final List<Integer> keys;
  private final Function<List<String>, OutputFile> newFile;
  private final ChunkQueue chunks;
  private final MemoryAccount.Reservation memory;
  private final Map<List<@Nullable Object>, OutputFile> byValues = new HashMap<>();
  // Two values may be spelt alike, and must then share a folder.
  private final Map<List<String>, OutputFile> byFolders = new LinkedHashMap<>();
  private long heldBytes;

  PartitionRouter(
      List<DataType.Field> columns,
      List<Integer> keys,
      Function<List<String>, OutputFile> newFile,
      ChunkQueue chunks) {
    this.columns = columns;
    this.keys = keys;
    this.newFile = newFile;
    this.chunks = chunks;
    this.memory = chunks.reserve();
    if (keys.isEmpty()) {
      byFolders.put(List.of(), newFile.apply(List.of()));
    }
  }

  void add(Batch batch) {
    if (keys.isEmpty()) {
      byFolders.values().iterator().next().append(batch);
      return;
    }
    Map<OutputFile, IntStream.Builder> routes = new LinkedHashMap<>();
    IntStream.Builder route = IntStream.builder();
    for (int row = 0; row < batch.size(); row++) {
      if (row == 0 || !sameKeys(batch, row)) {
        route = routes.computeIfAbsent(fileOf(batch, row), file -> IntStream.builder());
      }
      route.add(row);
    }
    Selection selection = new Selection();
    for (Map.Entry<OutputFile, IntStream.Builder> entry : routes.entrySet()) {
      int[] rows = entry.getValue().build().toArray();
      OutputFile file = entry.getKey();
      heldBytes -= file.heldBytes();
      file.append(selection.of(batch, rows, rows.length));
      heldBytes += file.heldBytes();
    }
    if (heldBytes > chunks.gatheringAllowance()) {
      flushLargest();
    }
  }

  private boolean sameKeys(Batch batch, int row) {
    for (int key : keys) {
      if (!batch.column(key).same(row, batch.column(key), row - 1)) {
        return false;
      }
    }
    return true;
  }

  private OutputFile fileOf(Batch batch, int row) {
    List<@Nullable Object> values = new ArrayList<>(keys.size());
    for (int key : keys) {
      values.add(Values.get(columns.get(key).type(), batch.column(key), row));
    }
    return byValues.computeIfAbsent(
        values, fresh -> byFolders.computeIfAbsent(folders(fresh), this::open));
  }

  private List<String> folders(List<@Nullable Object> values) {
    List<String> folders = new ArrayList<>();
    for (Object value : values) {
      DataType.Field key = columns.get(keys.get(folders.size()));
      folders.add(
          HiveFolders.name(key.name(), value == null ? null : ValueText.format(key.type(), value)));
    }
    return folders;
  }

  private OutputFile open(List<String> folders) {
    if (byFolders.size() == MOST_PARTITIONS) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "PARTITION_BY would make over %d folders; partition by columns with fewer values"
              .formatted(MOST_PARTITIONS));
    }
    memory.add((long) BYTES_PER_COLUMN * columns.size());
    return newFile.apply(folders);
  }

  /** Frees half of the allowance, so that the sorting is seldom repeated. */
  private void flushLargest() {
    List<OutputFile> files = new ArrayList<>(byFolders.values());
    files.sort(Comparator.comparingLong(OutputFile::heldBytes).reversed());
    for (int i = 0; i < files.size() && heldBytes > chunks.gatheringAllowance() / 2; i++) {
      heldBytes -= files.get(i).heldBytes();
      files.get(i).flush();
    }
  }

  void finish() {
    byFolders.values().forEach(OutputFile::flush);
    chunks.drain();
    List<OutputFile> files = List.copyOf(byFolders.values());
    chunks.forEach(files.size(), index -> files.get(index).finish());
  }
}
