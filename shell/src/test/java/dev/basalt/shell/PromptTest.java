package dev.basalt.shell;

import static dev.basalt.shell.VirtualUser.CTRL_C;
import static dev.basalt.shell.VirtualUser.CTRL_P;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PromptTest {
  @TempDir Path folder;

  private VirtualUser user(int columns) throws Exception {
    return new VirtualUser(columns, folder.resolve("history"));
  }

  @Test
  void runsAStatementOnceItIsWholeAndOutlivesErrors() throws Exception {
    try (VirtualUser user = user(40)) {
      user.type("SELECT 'a;\r");
      user.awaitEnding("...>");
      assertThat(user.enter("b!!\\' AS s, 12 AS n;", "1 row · "))
          .contains(
              """
              ┌──────────┬─────────┐
              │ s        │       n │
              │ varchar  │ integer │
              ├──────────┼─────────┤
              │ a;\\nb!!\\ │      12 │
              └──────────┴─────────┘
              """);
      assertThat(user.enter("SELECT 1 + nope;", "^^^^"))
          .contains("Error 42703", "  1 | SELECT 1 + nope\n    |            ^^^^");
      user.enter("CREATE TABLE t AS FROM generate_series(1, 150);", "150 rows changed");
      user.enter(".maxrows 2", ".maxrows 2");
      assertThat(user.enter("FROM t;", " ms")).contains("150 rows (2 shown");
      user.type("exit\r");
      assertThat(user.exitStatus()).isZero();
    }
  }

  @Test
  void ctrlCCancelsLongWorkAndWhatFollowsItButKeepsTheShell() throws Exception {
    try (VirtualUser user = user(120)) {
      user.type(
          "SELECT sum(n % 7) FROM generate_series(1, 9000000000000000) g(n); CREATE TABLE t (n INT);\r");
      user.await("░ \\d+% \\d+\\.\\d s");
      user.type(CTRL_C);
      assertThat(user.awaitEnding("\nCancelled\nbasalt>")).doesNotContain("░");
      user.enter(".tables", "No tables or views");
    }
  }

  @Test
  void leavingClosesTheDatabaseAndRollsBackWhatIsOpen() throws Exception {
    String database = folder.resolve("database").toString();
    try (VirtualUser user = new VirtualUser(80, folder.resolve("history"), database)) {
      user.type("CREATE TABLE t AS SELECT 1 AS n; BEGIN; INSERT INTO t VALUES (2);\r");
      user.awaitEnding("basalt*>");
      user.type(".quit\r");
      assertThat(user.exitStatus()).isZero();
      user.await("rolled back");
    }
    try (VirtualUser user = new VirtualUser(80, folder.resolve("history"), database)) {
      user.enter("FROM t;", "1 row · ");
    }
  }

  @Test
  void completesWithTab() throws Exception {
    try (VirtualUser user = user(80)) {
      user.enter("CREATE TABLE places (\"Post Code\" INT);", "Done");
      user.type("sele\tpost\t FROM pla\t");
      user.awaitEnding("basalt> select \"Post Code\" FROM places");
      assertThat(user.enter("\r\tLIMIT 1;", "0 rows")).contains("\n   ...>   LIMIT 1;\n");
    }
  }

  @Test
  void pastedControlCharactersAreNotObeyed() throws Exception {
    try (VirtualUser user = user(80)) {
      user.type("\u001B[200~SELECT 'a\u001B[2Jb' AS s;\u001B[201~");
      assertThat(user.enter("", "1 row"))
          .startsWith("Basalt")
          .contains("SELECT 'a\uFFFD[2Jb' AS s;", "│ a\\u001b[2Jb │");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void historyIsPrivateAndRecallsWholeStatementsInALaterShell() throws Exception {
    Path history = Files.createFile(folder.resolve("history"));
    Files.setPosixFilePermissions(history, PosixFilePermissions.fromString("rw-r--r--"));
    try (VirtualUser user = user(80)) {
      user.enter("SELECT 6 *\r7;", "1 row");
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(history)))
        .isEqualTo("rw-------");
    try (VirtualUser user = user(80)) {
      assertThat(user.enter(CTRL_P, "1 row")).contains("basalt> SELECT 6 *\n   ...> 7;", " 42 │");
    }
  }

  @Test
  void worksWithoutAHistoryAndEndsWithItsDatabase() throws Exception {
    try (VirtualUser user = new VirtualUser(80, folder.resolve("absent/history"))) {
      user.await("Warning: History is not saved");
      user.type("SHUTDOWN;\r");
      assertThat(user.exitStatus()).isZero();
      assertThat(user.await("Done")).doesNotContain("Error");
    }
  }
}
