package dev.basalt.tpch.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  private static final Progress SILENT = new Progress(new PrintWriter(Writer.nullWriter()), false);

  private final AtomicInteger written = new AtomicInteger();

  @TempDir Path folder;

  private Map<Table, Long> writeNames(Map<Table, OutputStream> files) throws IOException {
    Map<Table, Long> rows = new HashMap<>();
    for (Table table : files.keySet()) {
      written.incrementAndGet();
      files.get(table).write((table.sqlName() + "\n").getBytes(UTF_8));
      rows.put(table, 1L);
    }
    return rows;
  }

  private Dataset prepare(String scale, RowSource source) throws IOException {
    return new DataFolder(folder, Workload.TPCH, Scale.parse(scale)).prepare(source, SILENT);
  }

  @Test
  void reusesCompleteData() throws IOException {
    Dataset first = prepare("0.01", this::writeNames);
    assertThat(prepare("0.010", this::writeNames)).isEqualTo(first);
    assertThat(written).hasValue(8);
    assertThat(first.rows()).isEqualTo(8);
  }

  @Test
  void replacesDataWithAShortOrMissingFile() throws IOException {
    prepare("0.01", this::writeNames);
    Files.writeString(folder.resolve("orders.csv"), "ord");
    prepare("0.01", this::writeNames);
    assertThat(folder.resolve("orders.csv")).hasContent("orders");
    Files.delete(folder.resolve("part.csv"));
    prepare("0.01", this::writeNames);
    assertThat(folder.resolve("part.csv")).hasContent("part");
  }

  @Test
  void startsAgainAfterAnInterruption() throws IOException {
    RowSource failing =
        files -> {
          writeNames(files);
          // What a killed process would leave.
          assertThat(folder.resolve("lineitem.csv")).doesNotExist();
          assertThat(folder.resolve("manifest.properties")).hasContent("tpch.scale=0.01");
          throw new IOException("Disk full");
        };
    assertThatThrownBy(() -> prepare("0.01", failing)).hasMessage("Disk full");
    assertThat(folder).isDirectoryNotContaining("glob:**/lineitem*");
    Files.writeString(folder.resolve("lineitem.csv.partial"), "left by a killed process");
    prepare("0.01", this::writeNames);
    assertThat(folder.resolve("lineitem.csv")).hasContent("lineitem");
    assertThat(folder).isDirectoryNotContaining("glob:**.partial");
  }

  @Test
  void generatesOnceForConcurrentCallers() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      Callable<Dataset> caller = () -> prepare("0.01", this::writeNames);
      for (Future<Dataset> dataset : threads.invokeAll(Collections.nCopies(4, caller))) {
        assertThat(dataset.get().rows()).isEqualTo(8);
      }
    } finally {
      threads.shutdown();
    }
    assertThat(written).hasValue(8);
  }

  @Test
  void keepsAnotherScalesData() throws IOException {
    prepare("0.01", this::writeNames);
    assertThatThrownBy(() -> prepare("0.02", this::writeNames))
        .hasMessageContaining("is for scale 0.01, not 0.02");
    assertThat(written).hasValue(8);
  }

  @Test
  void keepsFilesThatItDidNotWrite() throws IOException {
    for (String name : new String[] {"orders.csv", "manifest.properties"}) {
      Path mine = Files.writeString(folder.resolve(name), "mine");
      assertThatThrownBy(() -> prepare("0.01", this::writeNames))
          .hasMessageContaining(name + " was not written by this generator");
      assertThat(mine).hasContent("mine");
    }
  }

  @Test
  void placesDataInTheUsersCacheByScale() {
    Scale scale = Scale.parse("1e1");
    assertThat(
            DataFolder.defaultLocation(
                Workload.TPCH, scale, Map.of("XDG_CACHE_HOME", "relative"), folder))
        .isEqualTo(folder.resolve(".cache/basalt/tpch/scale-10"));
    assertThat(
            DataFolder.defaultLocation(
                Workload.TPCH, scale, Map.of("XDG_CACHE_HOME", folder.toString()), Path.of("home")))
        .isEqualTo(folder.resolve("basalt/tpch/scale-10"));
  }
}
