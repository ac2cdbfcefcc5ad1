package dev.basalt.tpch.engine;

import dev.basalt.tpch.validate.Printable;
import java.nio.file.FileSystemException;
import java.sql.SQLException;

/** Words an exception for the user. */
public final class Failure {
  private Failure() {}

  public static String describe(Exception failure) {
    // A file system exception may give only a path, and an unchecked one is known by its class.
    boolean speaksForItself =
        failure.getMessage() != null
            && !(failure instanceof FileSystemException || failure instanceof RuntimeException);
    String text = speaksForItself ? failure.getMessage() : failure.toString();
    if (failure instanceof SQLException sql && sql.getSQLState() != null) {
      text += " (SQLSTATE " + sql.getSQLState() + ")";
    }
    return Printable.lines(String.valueOf(text));
  }
}
