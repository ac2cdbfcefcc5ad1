package dev.basalt.tests.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlLineTest {
  /** Takes SQLLine and its own version of JLine from the jars that the build set aside. */
  private static final class OwnJarsFirst extends URLClassLoader {
    OwnJarsFirst() throws IOException {
      super(new URL[0], SqlLineTest.class.getClassLoader());
      try (Stream<Path> jars = Files.list(Path.of("target", "sqlline"))) {
        for (Path jar : jars.toList()) {
          addURL(jar.toUri().toURL());
        }
      }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("org.jline.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @TempDir Path folder;

  private String run(String script) throws IOException, ReflectiveOperationException {
    String[] arguments = {
      "-u",
      "jdbc:basalt:",
      "-n",
      "nobody",
      "-p",
      "nothing",
      "--outputformat=csv",
      "--force=true",
      "--historyFile=" + folder.resolve("history"),
      "--run=" + Files.writeString(folder.resolve("script.sql"), script)
    };
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    // Or it would read and write its preferences in the home folder.
    System.setProperty("x.sqlline.basedir", folder.toString());
    // It prints the stack trace of a statement that fails here, whatever its own streams are.
    PrintStream errors = System.err;
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    try (URLClassLoader loader = new OwnJarsFirst()) {
      Class<?> type = loader.loadClass("sqlline.SqlLine");
      Object sqlLine = type.getConstructor().newInstance();
      type.getMethod("setOutputStream", OutputStream.class).invoke(sqlLine, output);
      type.getMethod("setErrorStream", OutputStream.class).invoke(sqlLine, output);
      type.getMethod("begin", String[].class, InputStream.class, boolean.class)
          .invoke(sqlLine, arguments, new ByteArrayInputStream(new byte[0]), false);
    } finally {
      System.setErr(errors);
    }
    return output.toString(UTF_8);
  }

  @Test
  void runsAScriptAndListsTheCatalog() throws IOException, ReflectiveOperationException {
    String output =
        run(
            """
            CREATE TABLE towns (id INTEGER PRIMARY KEY, "the name" VARCHAR DEFAULT 'none');
            INSERT INTO towns VALUES (1, 'Oslo'), (2, NULL);
            SELECT nope FROM towns;
            !autocommit off
            DELETE FROM towns;
            !rollback
            SELECT sum(id) AS total, max("the name") AS "last" FROM towns;
            !tables
            !columns towns
            !primarykeys towns
            !indexes towns
            !typeinfo
            !dbinfo
            !quit
            """);
    assertThat(output)
        .contains(
            "Basalt JDBC driver",
            "2 rows affected",
            "(state=42703",
            "'total','last'",
            "'3','Oslo'",
            "'main','towns','TABLE'",
            "'main','towns','the name','12','VARCHAR'",
            "'main','towns','id','1','towns_pkey'",
            "supportsTransactions")
        .containsOnlyOnce("Error")
        .doesNotContain("Exception");
  }
}
