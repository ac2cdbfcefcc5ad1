package dev.basalt.tpch.data;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that appears whole, when it is published, or not at all. */
final class PartialFile implements AutoCloseable {
  private final Path target;
  private final FileChannel channel;

  PartialFile(Path target) throws IOException {
    this.target = target;
    this.channel = FileChannel.open(location(target), CREATE, WRITE, TRUNCATE_EXISTING);
  }

  /** Returns where the content is until it is published. */
  static Path location(Path target) {
    return target.resolveSibling(target.getFileName() + ".partial");
  }

  OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  void publish() throws IOException {
    channel.force(true);
    channel.close();
    Files.move(location(target), target, ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(location(target));
  }
}
