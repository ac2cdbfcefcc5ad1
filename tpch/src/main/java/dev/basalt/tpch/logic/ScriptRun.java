package dev.basalt.tpch.logic;

import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.logic.Finding.Kind;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes one database through the steps of one script. */
final class ScriptRun {
  private static final int TIMEOUT_SECONDS = 120;
  private static final int MAX_SHOWN_VALUES = 24;
  private static final int MAX_CAUSE_LENGTH = 100;
  private static final Pattern PARTICULARS =
      Pattern.compile("'[^']*'|\"[^\"]*\"|-?\\b\\w*\\d[\\w.]*");

  private final String script;
  private final Connection connection;
  private final Witness witness;
  private final Tally tally = new Tally();

  /** The tables and views that a failed statement has left unlike the script's, and why. */
  private final Map<String, String> spoiled = new HashMap<>();

  ScriptRun(String script, Connection connection, Witness witness) {
    this.script = script;
    this.connection = connection;
    this.witness = witness;
  }

  Tally run(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.Question question) {
        ask(question);
      } else {
        execute((Step.Command) step);
      }
    }
    return tally;
  }

  private void execute(Step.Command command) {
    String sql = command.sql();
    tally.statements++;
    Optional<String> target = SqlText.target(sql);
    Optional<String> inherited = spoiledBy(sql);
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException | RuntimeException e) {
      if (command.succeeds()) {
        String verb = SqlText.words(sql).stream().findFirst().orElse("").toUpperCase(Locale.ROOT);
        report(Kind.STATEMENT, command, verb + ": " + cause(e), Failure.describe(e));
        target.ifPresent(name -> spoiled.putIfAbsent(name, "follows a failed " + verb));
      }
      return;
    }
    witness.follow(sql);
    if (!command.succeeds()) {
      report(Kind.STATEMENT, command, "succeeded, but should fail", "succeeded, but should fail");
    }
    if (target.isPresent() && SqlText.startsWith(sql, "DROP")) {
      spoiled.remove(target.get());
    } else if (target.isPresent() && inherited.isPresent()) {
      spoiled.put(target.get(), inherited.get());
    }
  }

  private Optional<String> spoiledBy(String sql) {
    return spoiled.isEmpty()
        ? Optional.empty()
        : SqlText.words(sql).stream().filter(spoiled::containsKey).findFirst().map(spoiled::get);
  }

  private void ask(Step.Question question) {
    tally.queries++;
    Optional<String> spoiler = spoiledBy(question.sql());
    if (spoiler.isPresent()) {
      report(Kind.ERROR, question, spoiler.get(), spoiler.get());
      return;
    }
    List<String> values;
    try {
      values = answer(question);
    } catch (SQLException | RuntimeException e) {
      report(Kind.ERROR, question, cause(e), Failure.describe(e));
      return;
    }
    if (!Rendering.matches(question.expected(), values)) {
      judge(question, values);
    }
  }

  private List<String> answer(Step.Question question) throws SQLException {
    long start = System.nanoTime();
    try (PreparedStatement statement = connection.prepareStatement(question.sql())) {
      long prepared = System.nanoTime();
      statement.setQueryTimeout(TIMEOUT_SECONDS);
      try (ResultSet result = statement.executeQuery()) {
        List<String> values = Rendering.values(result, question);
        tally.answered++;
        tally.prepareNanos += prepared - start;
        tally.executeNanos += System.nanoTime() - prepared;
        return values;
      }
    }
  }

  private void judge(Step.Question question, List<String> values) {
    String detail = "expected: " + show(question.expected()) + "\nfound:    " + show(values);
    try {
      List<String> second = witness.answer(question);
      Kind kind = second.equals(values) ? Kind.SHARED : Kind.WRONG;
      report(kind, question, "", detail + "\nDuckDB:   " + show(second));
    } catch (SQLException e) {
      String message = Failure.describe(e).lines().findFirst().orElse("");
      report(Kind.WRONG, question, "", detail + "\nDuckDB:   " + message);
    }
  }

  private void report(Kind kind, Step step, String cause, String detail) {
    tally.findings.add(new Finding(kind, script, step, cause, detail));
  }

  /** Leaves out the names, numbers and places in which errors of one cause differ. */
  private static String cause(Exception failure) {
    String state =
        failure instanceof SQLException sql && sql.getSQLState() != null
            ? sql.getSQLState() + " "
            : "";
    String message =
        failure instanceof SQLException ? String.valueOf(failure.getMessage()) : failure.toString();
    String text = PARTICULARS.matcher(message.lines().findFirst().orElse("")).replaceAll("_");
    return state + text.substring(0, Math.min(text.length(), MAX_CAUSE_LENGTH));
  }

  private static String show(List<String> values) {
    if (values.size() > MAX_SHOWN_VALUES) {
      return show(values.subList(0, MAX_SHOWN_VALUES)) + " ... (" + values.size() + " values)";
    }
    return values.isEmpty() ? "(no rows)" : String.join(" ", values);
  }
}
