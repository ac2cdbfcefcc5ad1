package dev.basalt.tests.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of SQL cases. Each line is a statement, and the line after it may give its result: {@code
 * => a|b; c|d}, a bare {@code =>} for no rows, the count of an INSERT or COPY, or {@code => error},
 * the start of the SQLSTATE and optionally words of the message. A statement without a result must
 * succeed. {@code {here}} stands for the file's folder, and {@code {temp}} for one that is empty
 * when the run starts.
 */
record SqlFile(Path path, List<Case> cases) {
  private static final String ARROW = "=>";

  /** A statement, and what follows the arrow if there is one. */
  record Case(int line, String sql, @Nullable String expected) {}

  /** The same cases, with {@code {temp}} standing for the folder. */
  SqlFile writingIn(Path folder) {
    String temp = folder.toString().replace("'", "''");
    return new SqlFile(
        path,
        cases.stream()
            .map(each -> new Case(each.line(), each.sql().replace("{temp}", temp), each.expected()))
            .toList());
  }

  static SqlFile read(Path path) throws IOException {
    String here = path.toAbsolutePath().getParent().toString();
    List<String> lines = Files.readAllLines(path);
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith(ARROW)) {
        throw new IllegalArgumentException(
            "%s:%s: a result must directly follow its statement".formatted(path, i + 1));
      }
      if (!line.isBlank() && !line.startsWith("--")) {
        int number = i + 1;
        boolean hasResult = number < lines.size() && lines.get(number).startsWith(ARROW);
        String expected = hasResult ? lines.get(++i).replaceFirst("^=> ?", "") : null;
        cases.add(new Case(number, line.replace("{here}", here.replace("'", "''")), expected));
      }
    }
    if (cases.isEmpty()) {
      throw new IllegalArgumentException(path + " has no statement");
    }
    return new SqlFile(path, cases);
  }
}
