package dev.basalt.storage.file.path;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.disk.FolderLock;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Turns a user's text into a path, and refuses any that would reach the network. */
public final class LocalPaths {
  private static final Pattern URL = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+://");
  private static final Pattern WINDOWS_SHARE = Pattern.compile("[\\\\/]([\\\\/]|\\?\\?)");
  private static final String LOCAL_URL = "file:///";

  private LocalPaths() {}

  /** The text of a path or a glob, with no {@code file://} before it, and {@code ~/} spelt out. */
  static String local(String text) {
    boolean isWindows = File.separatorChar == '\\';
    String path =
        text.regionMatches(true, 0, LOCAL_URL, 0, LOCAL_URL.length())
            ? text.substring(LOCAL_URL.length() - (isWindows ? 0 : 1))
            : text;
    if (URL.matcher(path).lookingAt() || (isWindows && WINDOWS_SHARE.matcher(path).lookingAt())) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "%s is not a local path, and Basalt does not use the network; use a file on this machine"
              .formatted(ValueText.quote(text)));
    }
    if (path.isEmpty()) {
      throw ErrorCode.FILE_NOT_FOUND.exception("The path is empty; name a file");
    }
    boolean isAtHome = path.startsWith("~/") && !Files.exists(Path.of("~"));
    return isAtHome ? System.getProperty("user.home") + path.substring(1) : path;
  }

  public static Path of(String text) {
    try {
      return Path.of(local(text));
    } catch (InvalidPathException e) {
      throw ErrorCode.FILE_NOT_FOUND.exception(
          "%s cannot be the path of a file here: %s"
              .formatted(ValueText.quote(text), e.getReason()),
          e);
    }
  }

  /** Fails for a database's lock, which this process would lose by opening and closing it. */
  static void checkReadable(Path path) {
    Path real = path;
    try {
      real = Files.isSymbolicLink(path) ? path.toRealPath() : path;
    } catch (IOException e) {
      // Opening it gives the better error.
    }
    if (real.endsWith(FolderLock.FILE)) {
      throw ErrorCode.WRONG_OBJECT_TYPE.exception(
          shown(path) + " is the lock of a database, and holds no rows; name other files");
    }
  }

  /** Fails for a place, with no link in its path, that is in the folder of a database. */
  public static void checkWritable(Path place) {
    Path folder = place.getParent();
    if (folder != null && Files.exists(folder.resolve(FolderLock.FILE))) {
      throw ErrorCode.INSUFFICIENT_PRIVILEGE.exception(
          shown(folder)
              + " is the folder of a database, which keeps its own files there; write elsewhere");
    }
  }

  /** A path as a message shows it, safe to print on a terminal. */
  public static String shown(Path path) {
    StringBuilder shown = new StringBuilder();
    path.toString()
        .codePoints()
        .forEach(point -> shown.appendCodePoint(Character.isISOControl(point) ? '?' : point));
    return shown.toString();
  }
}
