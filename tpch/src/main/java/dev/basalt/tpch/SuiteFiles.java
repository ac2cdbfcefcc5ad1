package dev.basalt.tpch;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files of a public suite: a folder, or a folder in the jar that the launcher has fetched. */
final class SuiteFiles implements AutoCloseable {
  /** The system property in which the launcher names the jar. */
  private static final String JAR_PROPERTY = "basalt.suite.jar";

  private final Path folder;
  private final @Nullable FileSystem jar;

  private SuiteFiles(Path folder, @Nullable FileSystem jar) {
    this.folder = folder;
    this.jar = jar;
  }

  /** Opens what the user gave with {@code --from}, or else the launcher's jar. */
  static SuiteFiles open(@Nullable Path given, String folderInJar) throws IOException {
    String fetched = System.getProperty(JAR_PROPERTY);
    if (given == null && fetched == null) {
      throw new IOException("Run this through ./basalt, which fetches the suite, or give --from.");
    }
    Path source = given != null ? given : Path.of(fetched);
    if (Files.isDirectory(source)) {
      return new SuiteFiles(source, null);
    }
    if (!Files.isRegularFile(source) || !source.toString().endsWith(".jar")) {
      throw new IOException(source + " is neither a folder nor a jar. Give --from one of those.");
    }
    FileSystem jar = FileSystems.newFileSystem(source);
    if (!Files.isDirectory(jar.getPath(folderInJar))) {
      jar.close();
      throw new IOException(
          source + " has no folder " + folderInJar + ". Give --from another jar.");
    }
    return new SuiteFiles(jar.getPath(folderInJar), jar);
  }

  Path folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    if (jar != null) {
      jar.close();
    }
  }
}
