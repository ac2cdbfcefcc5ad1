package dev.basalt.storage.file.path;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.print.SafeText;
import dev.basalt.core.runtime.Cancellation;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Lists the files that a path or a pattern names, in the order of their paths. */
public final class Glob {
  static final int MOST_FILES = 1_000_000;
  private static final int MOST_LEVELS = 200;
  private static final String ANY_FOLDERS = "**";

  /** What Hadoop and Spark leave beside the files that they write. */
  private static final Set<String> MARKERS = Set.of("_SUCCESS", "_metadata", "_common_metadata");

  private record Visit(Path place, int part) {}

  private final List<String> parts;
  private final Cancellation cancellation;
  private final Set<Visit> visited = new HashSet<>();
  private final Set<Path> found = new HashSet<>();

  private Glob(List<String> parts, Cancellation cancellation) {
    if (parts.size() > MOST_LEVELS) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "A glob may have at most %d levels; shorten it".formatted(MOST_LEVELS));
    }
    this.parts = parts;
    this.cancellation = cancellation;
  }

  /** Whether the text is a pattern. A file that has that very name makes it none. */
  public static boolean isPattern(String text) {
    String local = LocalPaths.local(text);
    try {
      return Wildcards.occurIn(local) && !Files.exists(Path.of(local));
    } catch (InvalidPathException e) {
      return Wildcards.occurIn(local);
    }
  }

  /** A pattern's files, of which there must be some. Any other path stands for itself. */
  public static List<Path> files(String text, Cancellation cancellation) {
    if (!isPattern(text)) {
      return List.of(LocalPaths.of(text));
    }
    String pattern = LocalPaths.local(text).replace(File.separatorChar, '/');
    int fixed = 0;
    for (int slash = pattern.indexOf('/');
        slash >= 0 && !Wildcards.occurIn(pattern.substring(fixed, slash));
        slash = pattern.indexOf('/', fixed)) {
      fixed = slash + 1;
    }
    Path start = fixed == 0 ? Path.of("") : LocalPaths.of(pattern.substring(0, fixed));
    List<String> parts =
        Pattern.compile("/")
            .splitAsStream(pattern.substring(fixed))
            .filter(part -> !part.isEmpty())
            .toList();
    List<Path> files = new Glob(parts, cancellation).list(start);
    if (files.isEmpty()) {
      throw ErrorCode.FILE_NOT_FOUND.exception(
          "No file matches '%s' in %s; check the pattern"
              .formatted(
                  SafeText.escape(pattern.substring(fixed)),
                  LocalPaths.shown(start.toAbsolutePath())));
    }
    return files;
  }

  /** Every file in a folder and in those below it. */
  public static List<Path> below(Path folder, Cancellation cancellation) {
    return new Glob(List.of(ANY_FOLDERS), cancellation).list(folder);
  }

  private List<Path> list(Path start) {
    visit(start, 0);
    return found.stream().sorted(Comparator.comparing(Path::toString)).toList();
  }

  private void visit(Path place, int part) {
    cancellation.check();
    if (part == parts.size()) {
      if (Files.isRegularFile(place) && found.add(place) && found.size() > MOST_FILES) {
        throw ErrorCode.LIMIT_EXCEEDED.exception(
            "The pattern matches over %d files; narrow it".formatted(MOST_FILES));
      }
      return;
    }
    if (!Files.isDirectory(place) || !visited.add(new Visit(place, part))) {
      return;
    }
    String pattern = parts.get(part);
    if (pattern.equals(ANY_FOLDERS)) {
      visitAnyFolders(place, part);
    } else if (!Wildcards.occurIn(pattern)) {
      visit(place.resolve(LocalPaths.of(pattern)), part + 1);
    } else {
      Wildcards wildcards = new Wildcards(pattern);
      for (Path entry : entries(place)) {
        String name = String.valueOf(entry.getFileName());
        if (name.equals(pattern)
            || ((!isHidden(name) || pattern.startsWith(".")) && wildcards.match(name))) {
          visit(entry, part + 1);
        }
      }
    }
  }

  /** Links to folders are not followed, since they can form a ring. */
  private void visitAnyFolders(Path place, int part) {
    visit(place, part + 1);
    for (Path entry : entries(place)) {
      if (isHidden(String.valueOf(entry.getFileName()))) {
        continue;
      }
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        visit(entry, part);
      } else if (part + 1 == parts.size()) {
        visit(entry, part + 1);
      }
    }
  }

  /** Whether a file is only something that another program leaves in a folder of data. */
  public static boolean isClutter(String name) {
    return MARKERS.contains(name)
        || name.equals(".DS_Store")
        || (name.startsWith(".") && name.endsWith(".crc"));
  }

  /** Whether wildcards pass over a name. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || MARKERS.contains(name);
  }

  /** A folder that cannot be listed is an error, since skipping it would lose rows in silence. */
  private static List<Path> entries(Path folder) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (IOException | DirectoryIteratorException e) {
      ErrorCode code =
          e instanceof AccessDeniedException
              ? ErrorCode.INSUFFICIENT_PRIVILEGE
              : ErrorCode.IO_ERROR;
      throw code.exception(
          "Cannot list the folder %s; check that it is still there and may be read, or narrow the pattern"
              .formatted(LocalPaths.shown(folder.toAbsolutePath())),
          e);
    }
    return entries;
  }
}
