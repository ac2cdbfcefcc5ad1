package dev.basalt.driver.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.driver.script.StatementReader.Sql;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatementReaderTest {
  private final List<Boolean> prompts = new ArrayList<>();

  private StatementReader reader(String script) {
    Iterator<String> lines = script.lines().iterator();
    return new StatementReader(
        withinStatement -> {
          prompts.add(withinStatement);
          return lines.hasNext() ? lines.next() + "\n" : null;
        });
  }

  private List<Sql> statements(String script) throws IOException {
    StatementReader reader = reader(script);
    List<Sql> statements = new ArrayList<>();
    for (Sql sql = reader.next(); sql != null; sql = reader.next()) {
      statements.add(sql);
    }
    return statements;
  }

  @Test
  void numbersEachStatementByItsFirstLine() throws IOException {
    assertThat(statements("-- a;\n\none; two\n';\n' ;;\n/* ;\n */ three; -- b\nfour"))
        .containsExactly(
            new Sql("one", 3), new Sql("two\n';\n'", 3), new Sql("three", 7), new Sql("four", 8));
  }

  @Test
  void readsNoFurtherThanItMust() throws IOException {
    assertThat(reader("-- note\nSELECT\n1; -- done\nSELECT 2;").next())
        .isEqualTo(new Sql("SELECT\n1", 2));
    assertThat(prompts).containsExactly(false, false, true);
  }

  @Test
  void keepsALongStatementWhole() throws IOException {
    String rows = "('a;b'),\n".repeat(20_000) + "('c')";
    assertThat(statements(rows + "; next\n;"))
        .containsExactly(new Sql(rows, 1), new Sql("next", 20_001));
  }
}
