package dev.basalt.tpch.query;

import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.validate.Validator;
import java.sql.SQLException;
import java.util.Optional;

/**
 * A query text to run and judge.
 *
 * @param oracle gets from DuckDB the answer to this text, or to it with other constants
 * @param published its answer, unless DuckDB is to give it
 */
public record Task(String name, String sql, Oracle oracle, Optional<Answer> published) {
  /** A way to ask DuckDB for a right answer. */
  public interface Oracle {
    Answer ask(Engine duckDb, String sql) throws SQLException;

    /** Runs the text as it is, for a query whose rules of comparison are known. */
    static Oracle judgingBy(Validator validator) {
      return (duckDb, sql) -> new Answer(duckDb.query(sql).result(), validator);
    }
  }
}
