package dev.basalt.tpch.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The complete files of all tables at one scale. */
public record Dataset(Workload workload, Scale scale, Path folder, List<TableFile> tables) {
  /** One table's rows, delimited by '|'. */
  public record TableFile(Table table, Path path, long rows, long bytes) {
    public String copyStatement() {
      return "COPY %s FROM '%s' (FORMAT csv, DELIMITER '|', HEADER false)"
          .formatted(table.sqlName(), path.toString().replace("'", "''"));
    }

    /** Reads the file, so that the first engine to load it does not pay for the disk alone. */
    public void warm() throws IOException {
      try (InputStream in = Files.newInputStream(path)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  public long rows() {
    return tables.stream().mapToLong(TableFile::rows).sum();
  }

  public long bytes() {
    return tables.stream().mapToLong(TableFile::bytes).sum();
  }
}
