package dev.basalt.core.function;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.aggregate.WindowFunctions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds docs/functions.md to the declarations, and with {@code -Dreference.write} rewrites it. */
class FunctionReferenceTest {
  private static final Path PAGE = Path.of("..", "docs", "functions.md");
  private static final String MARKER = "<!-- Generated from here on. -->\n";

  /** Each family's rows, by function. */
  private final SortedMap<String, SortedMap<String, String>> families = new TreeMap<>();

  @Test
  void theReferenceIsCurrent() throws IOException {
    String page = Files.readString(PAGE).replace("\r\n", "\n");
    assertThat(page).contains(MARKER);
    String current = page.substring(0, page.indexOf(MARKER)) + MARKER + generate();
    if (System.getProperty("reference.write") != null) {
      Files.writeString(PAGE, current);
      return;
    }
    assertThat(page.equals(current))
        .withFailMessage(
            "docs/functions.md is stale; run: mvn -q -Dquick -pl core test -Dtest=FunctionReferenceTest -Dreference.write")
        .isTrue();
  }

  private String generate() {
    for (String name : Functions.names()) {
      Declaration function = Functions.declaration(name);
      add(
          function.family(),
          function.name(),
          row(
              function.signatures(),
              function.description(),
              function.aliases(),
              function.example(),
              function.exampleResult()));
    }
    Aggregates.names().forEach(name -> add("Aggregates", Aggregates.declaration(name)));
    WindowFunctions.names()
        .forEach(name -> add("Window functions", WindowFunctions.declaration(name)));
    StringBuilder page = new StringBuilder();
    for (Map.Entry<String, SortedMap<String, String>> family : families.entrySet()) {
      page.append("\n## ").append(family.getKey()).append("\n\n");
      page.append("| Function | Meaning | Example | Result |\n|---|---|---|---|\n");
      family.getValue().values().forEach(page::append);
    }
    return page.toString();
  }

  private void add(String family, AnalyticFunction function) {
    add(
        family,
        function.name(),
        row(
            function.signatures(),
            function.description(),
            function.aliases(),
            function.example(),
            function.exampleResult()));
  }

  private void add(String family, String name, String row) {
    families.computeIfAbsent(family, title -> new TreeMap<>()).put(name, row);
  }

  private static String row(
      List<String> signatures,
      String description,
      List<String> aliases,
      String example,
      String result) {
    assertThat(description).as("The description of %s", signatures).endsWith(".");
    String meaning =
        description.replaceAll("[\\\\*_<\\[~$]", "\\\\$0")
            + (aliases.isEmpty() ? "" : " Also " + code(aliases, ", ") + ".");
    return List.of(
            code(signatures, "<br>"),
            meaning,
            code(List.of(example), ""),
            code(List.of(result), ""))
        .stream()
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String code(List<String> texts, String separator) {
    return texts.stream().map(text -> "`" + text + "`").collect(Collectors.joining(separator));
  }
}
