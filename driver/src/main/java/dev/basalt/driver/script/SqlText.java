package dev.basalt.driver.script;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.planner.Script;
import dev.basalt.planner.parser.Lexer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The text of one JDBC call, cut into the statements that the planner takes one at a time.
 *
 * @param parts at least one
 */
public record SqlText(List<Part> parts, int parameterCount) {
  // As many as PostgreSQL allows.
  private static final int HIGHEST_NUMBER = 65_535;

  /**
   * One statement, with a {@code ?} for each parameter.
   *
   * @param line where it starts in the whole text, from 1
   * @param parameters which of the call's parameters each {@code ?} is, from 0
   */
  public record Part(String sql, int line, List<Integer> parameters) {
    /** This statement's share of what there is one of for each of the call's parameters. */
    public <T> List<T> pick(List<T> all) {
      List<T> own = new ArrayList<>(parameters.size());
      for (int parameter : parameters) {
        own.add(all.get(parameter));
      }
      return own;
    }

    /** Whether {@link #pick} would give what it is given. */
    public boolean takesAllInOrder(int count) {
      return parameters.size() == count
          && IntStream.range(0, count).allMatch(index -> parameters.get(index) == index);
    }
  }

  /** Where a parameter stands in the text. */
  private record Mark(int offset, int parameter) {}

  /** Reads statements that semicolons separate, with parameters written as ? or as $1. */
  public static SqlText of(String given) {
    List<Mark> marks = new ArrayList<>();
    String sql = given.indexOf('?') < 0 && given.indexOf('$') < 0 ? given : mark(given, marks);
    int count = marks.stream().mapToInt(mark -> mark.parameter() + 1).max().orElse(0);
    List<Script.Statement> statements = sql.indexOf(';') < 0 ? List.of() : Script.split(sql);
    if (statements.size() <= 1) {
      return new SqlText(
          List.of(new Part(sql, 1, marks.stream().map(Mark::parameter).toList())), count);
    }
    List<Part> parts = new ArrayList<>();
    int line = 1;
    int counted = 0;
    int nextMark = 0;
    for (Script.Statement statement : statements) {
      for (; counted < statement.offset(); counted++) {
        line += sql.charAt(counted) == '\n' ? 1 : 0;
      }
      List<Integer> parameters = new ArrayList<>();
      int end = statement.offset() + statement.text().length();
      while (nextMark < marks.size() && marks.get(nextMark).offset() < end) {
        parameters.add(marks.get(nextMark++).parameter());
      }
      parts.add(new Part(statement.text(), line, parameters));
    }
    return new SqlText(parts, count);
  }

  /** Lists the parameters, and returns the text with each $1 made a ? of the same width. */
  private static String mark(String sql, List<Mark> marks) {
    char[] text = sql.toCharArray();
    int numbered = 0;
    Lexer lexer = new Lexer(sql);
    for (Lexer.Kind kind = lexer.next(); kind != Lexer.Kind.END; kind = lexer.next()) {
      int at = lexer.start();
      if (text[at] == '?') {
        marks.add(new Mark(at, marks.size()));
      } else if (text[at] == '$' && lexer.end() == at + 1 && isDigitAt(sql, at + 1)) {
        lexer.next();
        marks.add(new Mark(at, number(sql.substring(at + 1, lexer.end())) - 1));
        numbered++;
        text[at] = '?';
        Arrays.fill(text, at + 1, lexer.end(), ' ');
      }
    }
    if (numbered > 0 && numbered < marks.size()) {
      throw ErrorCode.SYNTAX_ERROR.exception(
          "The SQL has parameters written both as ? and as $1. Write them all in one way");
    }
    return numbered == 0 ? sql : new String(text);
  }

  private static boolean isDigitAt(String sql, int at) {
    return at < sql.length() && sql.charAt(at) >= '0' && sql.charAt(at) <= '9';
  }

  private static int number(String digits) {
    int number = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : 0;
    if (number < 1 || number > HIGHEST_NUMBER) {
      throw ErrorCode.SYNTAX_ERROR.exception(
          "%s is not a parameter: they run from $1 to $%s"
              .formatted(ValueText.quote("$" + digits), HIGHEST_NUMBER));
    }
    return number;
  }

  /** Does something with one of the parts. If there are several, its error says which. */
  public <T> T within(int index, Function<Part, T> step) {
    Part part = parts.get(index);
    try {
      return step.apply(part);
    } catch (BasaltException e) {
      throw parts.size() == 1
          ? e
          : e.at(
              "in statement %s of %s, which starts on line %s"
                  .formatted(index + 1, parts.size(), part.line()));
    }
  }
}
