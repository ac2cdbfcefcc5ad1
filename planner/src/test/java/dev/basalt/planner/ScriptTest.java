package dev.basalt.planner;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  @Test
  void givesOffsetsAndSaysWhetherTheLastIsTerminated() {
    assertThat(Script.split(" -- first\nSELECT 1;;\n/* c */ SELECT 2"))
        .containsExactly(
            new Script.Statement("SELECT 1", 10, true),
            new Script.Statement("SELECT 2", 29, false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ';', 'it''s;'",
        "SELECT \"a;\"\"b\"",
        "SELECT E'\\';'",
        "SELECT date'\\'",
        "SELECT 1 /* ; /* ; */ ; */ + 1",
        "SELECT 1 -- ;'\r + 1"
      })
  void aSemicolonInQuotesOrCommentsEndsNothing(String statement) {
    assertThat(Script.split(statement + "; SHUTDOWN"))
        .extracting(Script.Statement::text)
        .containsExactly(statement, "SHUTDOWN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT 'a;", "SELECT \"a;", "/* a;", "SELECT E'\\"})
  void whatIsNeverClosedIsLeftForTheParserToReport(String text) {
    assertThat(Script.split(text)).containsExactly(new Script.Statement(text, 0, false));
  }

  @Test
  void spaceAndCommentsAloneAreNoStatement() {
    assertThat(Script.split("\uFEFF ; -- a\n /* b */ ;")).isEmpty();
  }
}
