package dev.basalt.tpch.engine;

import static java.util.Objects.requireNonNull;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.data.Dataset.TableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A temporary Parquet file for each table, written by DuckDB with its default options. */
public final class ParquetFiles implements AutoCloseable {
  private final Dataset dataset;
  private @Nullable ScratchFolder folder;

  public ParquetFiles(Dataset dataset) {
    this.dataset = dataset;
  }

  /** Writes the tables that DuckDB has loaded. */
  public void write(Engine duckDb) throws IOException, SQLException {
    folder = new ScratchFolder();
    for (TableFile file : dataset.tables()) {
      duckDb.execute(
          "COPY %s TO %s (FORMAT parquet)".formatted(file.table().sqlName(), quoted(file)));
    }
  }

  /** Gives an empty database a view of each file, under its table's name. */
  public void attach(Engine engine) throws SQLException {
    for (TableFile file : dataset.tables()) {
      engine.execute(
          "CREATE VIEW %s AS SELECT * FROM read_parquet(%s)"
              .formatted(file.table().sqlName(), quoted(file)));
    }
    engine.checkRowCounts(dataset);
  }

  public long bytes() throws IOException {
    return requireNonNull(folder).bytes();
  }

  private String quoted(TableFile file) {
    Path path = requireNonNull(folder).resolve(file.table().sqlName() + ".parquet");
    return "'" + path.toString().replace("'", "''") + "'";
  }

  @Override
  public void close() throws IOException {
    if (folder != null) {
      folder.close();
    }
  }
}
