package dev.basalt.tpch.bench;

import dev.basalt.tpch.data.Dataset.TableFile;
import dev.basalt.tpch.data.Progress;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.engine.ParquetFiles;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gets both engines' tables ready to be queried, and times the loading of their text. */
final class Loader {
  private static final int OPENINGS = 5;

  private final Setup setup;
  private final Progress progress;
  private final List<String> notes;

  Loader(Setup setup, Progress progress, List<String> notes) {
    this.setup = setup;
    this.progress = progress;
    this.notes = notes;
  }

  Loading prepare(Engine subject, Engine duckDb, ParquetFiles files)
      throws SQLException, IOException {
    return switch (setup.source()) {
      case MEMORY -> inMemory(subject, duckDb);
      case PARQUET -> asParquet(subject, duckDb, files);
      case DISK -> onDisk(subject, duckDb);
    };
  }

  private Loading inMemory(Engine subject, Engine duckDb) throws SQLException, IOException {
    Map<String, Timing> tables = loadInTurn(subject, duckDb);
    Timing checkpoint = new Timing(0, duckDb.execute("CHECKPOINT"));
    try (Engine peer = Engine.duckDbInMemory(setup.threads())) {
      return new Loading(
          tables, checkpoint, storedBytes(subject), peer.load(setup.dataset()), null);
    }
  }

  private Loading asParquet(Engine subject, Engine duckDb, ParquetFiles files)
      throws SQLException, IOException {
    Map<String, Timing> tables;
    try (Engine loaded = Engine.connect(Engine.IN_MEMORY, setup.settings());
        Engine writer = Engine.duckDbInMemory(setup.threads())) {
      tables = loadInTurn(loaded, writer);
      progress.say("Having DuckDB write the tables as Parquet");
      files.write(writer);
    }
    duckDb.execute("SET enable_external_file_cache = false");
    duckDb.execute("SET parquet_metadata_cache = false");
    files.attach(subject);
    files.attach(duckDb);
    // Otherwise the loaded tables would be collected on some query's time.
    System.gc();
    return new Loading(
        tables,
        new Timing(0, 0),
        Map.of(),
        null,
        new Loading.Folders(files.bytes(), files.bytes(), null));
  }

  private Loading onDisk(Engine subject, Engine duckDb) throws SQLException, IOException {
    Map<String, Timing> tables = loadInTurn(subject, duckDb);
    Timing checkpoint = new Timing(subject.execute("CHECKPOINT"), duckDb.execute("CHECKPOINT"));
    List<Timing> openings = new ArrayList<>();
    for (int i = 0; i < OPENINGS; i++) {
      openings.add(new Timing(subject.reopen(), duckDb.reopen()));
    }
    Loading.Folders folders =
        new Loading.Folders(
            subject.folderBytes(), duckDb.folderBytes(), Timing.median(openings).orElseThrow());
    return new Loading(tables, checkpoint, storedBytes(subject), null, folders);
  }

  private Map<String, Timing> loadInTurn(Engine subject, Engine duckDb)
      throws SQLException, IOException {
    Map<String, Timing> tables = new LinkedHashMap<>();
    long loadedBytes = 0;
    for (TableFile file : setup.dataset().tables()) {
      file.warm();
      boolean subjectFirst = tables.size() % 2 == 0;
      double first = (subjectFirst ? subject : duckDb).load(file);
      double second = (subjectFirst ? duckDb : subject).load(file);
      tables.put(
          file.table().sqlName(),
          subjectFirst ? new Timing(first, second) : new Timing(second, first));
      loadedBytes += file.bytes();
      progress.update("loading", (double) loadedBytes / setup.dataset().bytes());
    }
    subject.checkRowCounts(setup.dataset());
    duckDb.checkRowCounts(setup.dataset());
    return tables;
  }

  private Map<String, Long> storedBytes(Engine subject) {
    try {
      return subject.storedBytes();
    } catch (SQLException e) {
      notes.add(
          "The tables' size is unknown, since SHOW STORAGE failed: "
              + Failure.describe(e).lines().findFirst().orElse(""));
      return Map.of();
    }
  }
}
