package dev.basalt.core.file;

import dev.basalt.core.ir.Literal;
import java.util.List;

/**
 * Files as a statement names them. Which files those are, and what they hold, is found anew for
 * each execution.
 *
 * @param paths files, folders and globs, in the order of their rows
 */
public record FileSource(FileKind kind, List<String> paths, List<Option> options) {
  /** An option, by its lower-case name. */
  public record Option(String name, Literal value) {}

  public FileSource {
    paths = List.copyOf(paths);
    options = List.copyOf(options);
  }
}
