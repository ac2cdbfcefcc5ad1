package dev.basalt.driver.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.driver.script.StatementReader.Sql;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatementReaderTest {
  private static Sql sql(String text, int line, int column) {
    return new Sql(text, line, column, false);
  }

  private static StatementReader reader(String script) {
    Iterator<String> lines = script.lines().iterator();
    return new StatementReader(() -> lines.hasNext() ? lines.next() + "\n" : null);
  }

  private static List<Sql> statements(String script) throws IOException {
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
            sql("one", 3, 1), sql("two\n';\n'", 3, 6), sql("three", 7, 5), sql("four", 8, 1));
  }

  @Test
  void readsNoFurtherThanItMust() throws IOException {
    StatementReader reader = reader("-- note\nSELECT\n1; -- done\nSELECT 2;");
    assertThat(reader.next()).isEqualTo(sql("SELECT\n1", 2, 1));
    assertThat(reader.linesRead()).isEqualTo(3);
  }

  @Test
  void aDotStartsACommandOnlyBetweenStatements() throws IOException {
    assertThat(statements("\uFEFF.one 'a\nSELECT t\n.x;\n/*\n.no\n*/\n  .two;\nlast"))
        .containsExactly(
            new Sql(".one 'a", 1, 1, true),
            sql("SELECT t\n.x", 2, 1),
            new Sql(".two;", 7, 3, true),
            sql("last", 8, 1));
  }

  @Test
  void knowsWhenTextLeavesAStatementOpen() {
    assertThat(List.of("", "-- a", "a; -- b", ".read 'x", "a;\n.b", "/*\n*/"))
        .allMatch(StatementReader::isComplete);
    assertThat(List.of("a", "a ';", "a; b", "a -- ;", "a; /* ;", "a\n.b", "a $$;"))
        .noneMatch(StatementReader::isComplete);
  }

  @Test
  void keepsALongStatementWhole() throws IOException {
    String rows = "('a;b'),\n".repeat(20_000) + "('c')";
    assertThat(statements(rows + "; next\n;"))
        .containsExactly(sql(rows, 1, 1), sql("next", 20_001, 8));
  }
}
