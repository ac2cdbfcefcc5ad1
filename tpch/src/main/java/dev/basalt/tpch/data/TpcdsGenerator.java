package dev.basalt.tpch.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Generates several tables at once, each from start to end on one thread. The library carries state
 * from row to row, so a table that was cut into chunks would have other rows.
 */
final class TpcdsGenerator implements RowSource {
  private final Session session;
  private final int threads;
  private final Progress progress;

  TpcdsGenerator(Scale scale, int threads, Progress progress) {
    this.session = Session.getDefaultSession().withScale(scale.factor().doubleValue());
    this.threads = threads;
    this.progress = progress;
  }

  @Override
  public Map<Table, Long> write(Map<Table, OutputStream> files) throws IOException {
    // The sales tables take longest, so they start first.
    List<TpcdsTable> tables =
        TpcdsTable.all().stream()
            .filter(table -> files.containsKey(table) && !table.source().isChild())
            .sorted(Comparator.comparing(table -> !table.source().hasChild()))
            .toList();
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Map<Table, Long>>> pending =
          tables.stream().map(table -> workers.submit(() -> write(table, files))).toList();
      Map<Table, Long> rows = new HashMap<>();
      for (int index = 0; index < tables.size(); index++) {
        rows.putAll(Jobs.await(pending.get(index), "Generating"));
        progress.update(tables.get(index).sqlName(), 1);
      }
      return rows;
    } finally {
      workers.shutdownNow();
    }
  }

  /** Writes a table, and with a sales table its returns, which come from the same pass. */
  private Map<Table, Long> write(TpcdsTable table, Map<Table, OutputStream> files)
      throws IOException {
    List<Table> family =
        table.source().hasChild()
            ? List.of(table, new TpcdsTable(table.source().getChild()))
            : List.of(table);
    List<Writer> writers = new ArrayList<>();
    for (Table member : family) {
      writers.add(
          new BufferedWriter(new OutputStreamWriter(requireNonNull(files.get(member)), UTF_8)));
    }
    long[] counts = new long[family.size()];
    for (List<List<String>> rows : Results.constructResults(table.source(), session)) {
      for (int member = 0; member < rows.size(); member++) {
        writers.get(member).write(line(rows.get(member)));
        counts[member]++;
      }
    }
    Map<Table, Long> rows = new HashMap<>();
    for (int member = 0; member < family.size(); member++) {
      writers.get(member).flush();
      rows.put(family.get(member), counts[member]);
    }
    return rows;
  }

  private static String line(List<? extends @Nullable String> cells) {
    StringBuilder line = new StringBuilder(256);
    for (String cell : cells) {
      line.append(cell == null ? "" : cell).append('|');
    }
    line.setCharAt(line.length() - 1, '\n');
    return line.toString();
  }
}
