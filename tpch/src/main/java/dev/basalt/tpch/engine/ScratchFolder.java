package dev.basalt.tpch.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that goes when it is closed, or when the run is stopped with Ctrl-C. */
final class ScratchFolder implements AutoCloseable {
  private final Path path;
  private final Thread onExit = new Thread(this::deleteOnExit);

  ScratchFolder() throws IOException {
    path = Files.createTempDirectory("basalt-tpch-");
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  long bytes() throws IOException {
    try (Stream<Path> paths = Files.walk(path)) {
      return paths.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @Override
  public void close() throws IOException {
    Runtime.getRuntime().removeShutdownHook(onExit);
    delete();
  }

  private void deleteOnExit() {
    try {
      delete();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void delete() throws IOException {
    try (Stream<Path> paths = Files.walk(path)) {
      for (Path file : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
