package dev.basalt.tests.fuzz;

import dev.basalt.tpch.validate.Mismatch;
import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.Validator;
import java.sql.SQLException;
import java.util.Optional;

/**
 * How the engines' answers to one query compare.
 *
 * @param cause what verdicts are counted by, and what shrinking must keep
 */
record Verdict(Kind kind, String cause, boolean hasRows, String detail) {
  /** The outcomes, with the words by which the report shows them. */
  enum Kind {
    AGREED("agreed"),
    AGREED_AT_SECOND_ASKING(
        "agreed when DuckDB was asked again, plainly and without its optimiser"),
    BOTH_FAILED("both raised an error"),
    DUCKDB_FAILED("only DuckDB raised an error"),
    DATA_ERROR("only Basalt raised a data error, which the query can cause"),
    WRONG_ANSWER("FAILED: the answers differ"),
    WRONG_ERROR("FAILED: Basalt raised an error that it should not");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    boolean isAgreement() {
      return this == AGREED || this == AGREED_AT_SECOND_ASKING;
    }

    boolean isFailure() {
      return this == WRONG_ANSWER || this == WRONG_ERROR;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  static Verdict on(Sql query, Engines engines) {
    Result actual;
    try {
      actual = engines.askBasalt(query);
    } catch (SQLException e) {
      return onError(query, engines, e);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return new Verdict(Kind.WRONG_ERROR, e.getClass().getName(), false, e.toString());
    }
    boolean hasRows = !actual.rows().isEmpty();
    Optional<Mismatch> mismatch;
    try {
      mismatch = compare(query, engines.askDuckDb(query), actual);
    } catch (SQLException e) {
      return new Verdict(Kind.DUCKDB_FAILED, gist(e, 4), false, String.valueOf(e.getMessage()));
    }
    if (mismatch.isEmpty()) {
      return new Verdict(Kind.AGREED, "", hasRows, "");
    }
    String detail = mismatch.get().detail();
    try {
      if (compare(query, engines.askDuckDbAgain(query), actual).isEmpty()) {
        return new Verdict(Kind.AGREED_AT_SECOND_ASKING, "", hasRows, detail);
      }
    } catch (SQLException e) {
      detail += "\nAsked again, DuckDB fails: " + gist(e, 12);
    }
    return new Verdict(Kind.WRONG_ANSWER, "", false, detail);
  }

  private static Verdict onError(Sql query, Engines engines, SQLException error) {
    String state = String.valueOf(error.getSQLState());
    String detail = state + " " + error.getMessage();
    if (!state.startsWith("XX")) {
      try {
        engines.askDuckDb(query);
      } catch (SQLException e) {
        return new Verdict(Kind.BOTH_FAILED, state, false, detail + "\n" + e.getMessage());
      }
    }
    return query.canRaise(state)
        ? new Verdict(Kind.DATA_ERROR, state, false, detail)
        : new Verdict(Kind.WRONG_ERROR, state + " " + gist(error, 6), false, detail);
  }

  private static Optional<Mismatch> compare(Sql query, Result expected, Result actual) {
    Validator validator = Validator.forQuery("");
    return (query.is(Sql.Trait.ORDERED) ? validator.inReferenceOrder() : validator)
        .check(expected, actual);
  }

  /** A message's first words, without the numbers and names that differ from query to query. */
  private static String gist(SQLException error, int words) {
    String line = String.valueOf(error.getMessage()).lines().findFirst().orElse("");
    return line.replaceAll("\\S*\\d\\S* ?", "")
        .replaceFirst("^((?:\\S+ ){" + words + "}).*", "$1")
        .strip();
  }

  boolean isLike(Verdict other) {
    return kind == other.kind && cause.equals(other.cause);
  }
}
