package dev.basalt.tpch.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.basalt.tpch.data.Dataset.TableFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/**
 * A folder that holds the data of one scale, generated once and then reused.
 *
 * <p>The manifest first names only the scale, which claims the folder. It gains the size of each
 * file once all are on disk, and the data counts as complete only while those sizes hold. Every
 * file appears by an atomic rename, and writers take turns under a lock that dies with its process.
 */
public final class DataFolder {
  private static final String MANIFEST = "manifest.properties";

  /** A file lock keeps out other processes only. */
  private static final Object WRITERS_IN_THIS_PROCESS = new Object();

  private final Path folder;
  private final Workload workload;
  private final Scale scale;

  public DataFolder(Path folder, Workload workload, Scale scale) {
    this.workload = workload;
    this.folder = folder.toAbsolutePath().normalize();
    this.scale = scale;
  }

  /** Returns the place for a scale's data in the user's cache. */
  public static Path defaultLocation(
      Workload workload, Scale scale, Map<String, String> environment, Path home) {
    Path cache = home.resolve(".cache");
    for (String variable : List.of("LOCALAPPDATA", "XDG_CACHE_HOME")) {
      Path named = Path.of(environment.getOrDefault(variable, ""));
      if (named.isAbsolute()) {
        cache = named;
      }
    }
    return cache.resolve("basalt").resolve(workload.key()).resolve("scale-" + scale);
  }

  /** Returns the folder's data, taking it from the source first unless it is complete. */
  public Dataset prepare(RowSource source, Progress progress) throws IOException {
    Optional<Dataset> complete = findComplete();
    if (complete.isPresent()) {
      return complete.get();
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException(folder + " is a file. Give --data a folder.");
    }
    Files.createDirectories(folder);
    synchronized (WRITERS_IN_THIS_PROCESS) {
      try (FileChannel lock = FileChannel.open(folder.resolve(".lock"), CREATE, WRITE)) {
        if (lock.tryLock() == null) {
          progress.say("Waiting for another process that is writing to " + folder);
          lock.lock();
        }
        complete = findComplete();
        return complete.isPresent() ? complete.get() : generate(source, progress);
      }
    }
  }

  private Optional<Dataset> findComplete() throws IOException {
    if (!Files.isRegularFile(folder.resolve(MANIFEST))) {
      return Optional.empty();
    }
    Properties manifest = readManifest();
    List<TableFile> files = new ArrayList<>();
    for (Table table : workload.tables()) {
      Path path = file(table);
      String rows = manifest.getProperty(table.sqlName() + ".rows", "");
      String bytes = manifest.getProperty(table.sqlName() + ".bytes", "");
      if (!rows.matches("\\d{1,18}")
          || !Files.isRegularFile(path)
          || !bytes.equals(Long.toString(Files.size(path)))) {
        return Optional.empty();
      }
      files.add(new TableFile(table, path, Long.parseLong(rows), Long.parseLong(bytes)));
    }
    return Optional.of(new Dataset(workload, scale, folder, List.copyOf(files)));
  }

  private Properties readManifest() throws IOException {
    Properties manifest = new Properties();
    try (InputStream in = Files.newInputStream(folder.resolve(MANIFEST))) {
      manifest.load(in);
    } catch (IllegalArgumentException e) {
      throw notOurs(folder.resolve(MANIFEST));
    }
    String found = manifest.getProperty(workload.key() + ".scale");
    if (found == null) {
      throw notOurs(folder.resolve(MANIFEST));
    }
    if (!found.equals(scale.toString())) {
      throw new IOException(
          "%s is for scale %s, not %s. Give --data another folder, or empty this one."
              .formatted(folder, found, scale));
    }
    return manifest;
  }

  private Dataset generate(RowSource source, Progress progress) throws IOException {
    requireRoom();
    progress.say("Generating scale " + scale + " in " + folder);
    writeManifest(List.of());
    Map<Table, Long> rows = writeTables(source);
    List<TableFile> files = new ArrayList<>();
    for (Table table : workload.tables()) {
      Path path = file(table);
      files.add(new TableFile(table, path, requireNonNull(rows.get(table)), Files.size(path)));
    }
    writeManifest(files);
    return new Dataset(workload, scale, folder, List.copyOf(files));
  }

  private Map<Table, Long> writeTables(RowSource source) throws IOException {
    List<PartialFile> partials = new ArrayList<>();
    try {
      Map<Table, OutputStream> streams = new LinkedHashMap<>();
      for (Table table : workload.tables()) {
        PartialFile partial = new PartialFile(file(table));
        partials.add(partial);
        streams.put(table, partial.stream());
      }
      Map<Table, Long> rows = source.write(streams);
      for (PartialFile partial : partials) {
        partial.publish();
      }
      return rows;
    } finally {
      for (PartialFile partial : partials) {
        partial.close();
      }
    }
  }

  /** Refuses to replace files that are not ours, or to start on what the disk cannot hold. */
  private void requireRoom() throws IOException {
    boolean claimed = Files.exists(folder.resolve(MANIFEST));
    long available = Files.getFileStore(folder).getUsableSpace();
    for (Table table : workload.tables()) {
      if (Files.exists(file(table)) && !claimed) {
        throw notOurs(file(table));
      }
      for (Path replaced : List.of(file(table), PartialFile.location(file(table)))) {
        available += Files.exists(replaced) ? Files.size(replaced) : 0;
      }
    }
    double needed = workload.bytesAt(scale);
    if (needed > available) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "Scale %s needs about %,.1f GB, but %s has %,.1f GB free. Give --data a folder on a larger disk.",
              scale,
              needed / 1e9,
              folder,
              available / 1e9));
    }
  }

  private static IOException notOurs(Path file) {
    return new IOException(
        file + " was not written by this generator. Move it away, or give --data another folder.");
  }

  private void writeManifest(List<TableFile> files) throws IOException {
    StringBuilder text = new StringBuilder(workload.key() + ".scale=" + scale + "\n");
    for (TableFile file : files) {
      text.append(file.table().sqlName()).append(".rows=").append(file.rows()).append('\n');
      text.append(file.table().sqlName()).append(".bytes=").append(file.bytes()).append('\n');
    }
    try (PartialFile manifest = new PartialFile(folder.resolve(MANIFEST))) {
      manifest.stream().write(text.toString().getBytes(UTF_8));
      manifest.publish();
    }
  }

  private Path file(Table table) {
    return folder.resolve(table.sqlName() + ".csv");
  }
}
