package dev.basalt.tests.fuzz;

import dev.basalt.tests.sql.Answer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A query and the tables that it runs on. */
record Case(List<Table> tables, Sql query) {
  Verdict judge(Engines engines) throws SQLException {
    engines.load(tables);
    return Verdict.on(query, engines);
  }

  /** The case as lines of the SQL corpus, with DuckDB's answer as the expected one. */
  String print(Engines engines) throws SQLException {
    List<String> lines = new ArrayList<>();
    judge(engines).detail().lines().limit(4).forEach(line -> lines.add("-- " + line));
    tables.forEach(table -> lines.addAll(table.statements()));
    if (!query.forDuckDb().equals(query.forBasalt())) {
      lines.add("-- For DuckDB: " + query.forDuckDb());
    }
    lines.add(query.forBasalt());
    lines.add("=> " + Answer.of(engines.duckDb(), query.forDuckDb()));
    String actual = "Basalt gives: " + Answer.of(engines.basalt(), query.forBasalt());
    actual.lines().forEach(line -> lines.add("-- " + line));
    return String.join("\n", lines);
  }
}
