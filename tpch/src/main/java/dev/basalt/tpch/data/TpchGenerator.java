package dev.basalt.tpch.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchEntity;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Generates tables in chunks on several threads and writes the chunks in order, so the bytes do not
 * depend on the number of threads.
 */
final class TpchGenerator implements RowSource {
  /** The size that TPC-H prescribes for the text from which comments are cut. */
  private static final int STANDARD_TEXT_BYTES = 300 << 20;

  private static final int CHUNK_KEYS = 5_000;

  private final double scale;
  private final int threads;
  private final Progress progress;
  private final int textBytes;

  /** Ours, because the library's shared pool would stay on the heap throughout a benchmark. */
  private @Nullable TextPool text;

  private record Chunk(long rows, byte[] bytes) {}

  TpchGenerator(Scale scale, int threads, Progress progress) {
    this(scale, threads, progress, STANDARD_TEXT_BYTES);
  }

  TpchGenerator(Scale scale, int threads, Progress progress, int textBytes) {
    this.scale = scale.factor().doubleValue();
    this.threads = threads;
    this.progress = progress;
    this.textBytes = textBytes;
  }

  @Override
  public Map<Table, Long> write(Map<Table, OutputStream> files) throws IOException {
    Map<Table, Long> rows = new HashMap<>();
    for (TpchTable table : TpchTable.values()) {
      rows.put(table, write(table, requireNonNull(files.get(table))));
    }
    return rows;
  }

  long write(TpchTable table, OutputStream out) throws IOException {
    TextPool pool = textPool();
    int chunks = chunkCount(table);
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      Queue<Future<Chunk>> pending = new ArrayDeque<>();
      int started = 0;
      long rows = 0;
      for (int written = 0; written < chunks; written++) {
        while (started < chunks && pending.size() < 2L * threads) {
          int number = ++started;
          pending.add(workers.submit(() -> format(rows(table, number, chunks, pool))));
        }
        Chunk chunk = Jobs.await(pending.remove(), "Generating");
        out.write(chunk.bytes());
        rows += chunk.rows();
        progress.update(table.sqlName(), (written + 1.0) / chunks);
      }
      return rows;
    } finally {
      workers.shutdownNow();
    }
  }

  private TextPool textPool() throws IOException {
    if (text == null) {
      try {
        text =
            new TextPool(
                textBytes,
                Distributions.getDefaultDistributions(),
                share -> progress.update("comment text", share));
      } catch (OutOfMemoryError e) {
        throw new IOException(
            "The generator needs 300 MB of heap for its comment text. Give Java -Xmx1g or more.",
            e);
      }
    }
    return text;
  }

  private int chunkCount(TpchTable table) {
    double keys =
        scale
            * switch (table) {
              case REGION, NATION -> 0;
              case SUPPLIER -> SupplierGenerator.SCALE_BASE;
              case CUSTOMER -> CustomerGenerator.SCALE_BASE;
              case PART, PARTSUPP -> PartGenerator.SCALE_BASE;
              case ORDERS, LINEITEM -> OrderGenerator.SCALE_BASE;
            };
    // The last chunk takes the division's remainder, which the square root keeps to a chunk's size.
    return (int) Math.max(1, Math.min(keys / CHUNK_KEYS, Math.sqrt(keys)));
  }

  private Iterable<? extends TpchEntity> rows(
      TpchTable table, int chunk, int chunks, TextPool pool) {
    Distributions words = Distributions.getDefaultDistributions();
    return switch (table) {
      case REGION -> new RegionGenerator(words, pool);
      case NATION -> new NationGenerator(words, pool);
      case SUPPLIER -> new SupplierGenerator(scale, chunk, chunks, words, pool);
      case CUSTOMER -> new CustomerGenerator(scale, chunk, chunks, words, pool);
      case PART -> new PartGenerator(scale, chunk, chunks, words, pool);
      case PARTSUPP -> new PartSupplierGenerator(scale, chunk, chunks, pool);
      case ORDERS -> new OrderGenerator(scale, chunk, chunks, words, pool);
      case LINEITEM -> new LineItemGenerator(scale, chunk, chunks, words, pool);
    };
  }

  private static Chunk format(Iterable<? extends TpchEntity> rows) {
    StringBuilder lines = new StringBuilder();
    long count = 0;
    for (TpchEntity row : rows) {
      lines.append(row.toLine());
      // The library ends a line with a delimiter, which COPY would take for one more column.
      lines.setCharAt(lines.length() - 1, '\n');
      count++;
    }
    return new Chunk(count, lines.toString().getBytes(UTF_8));
  }
}
