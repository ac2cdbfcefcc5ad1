package dev.basalt.planner.parser;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Reads what may follow a star in a select list. */
final class StarModifiers {
  private StarModifiers() {}

  /** The item, with any EXCLUDE, REPLACE and RENAME that follow it. */
  static SqlNode read(SqlNode item, Tokens tokens) {
    if (!(item instanceof SqlIdentifier star)
        || !star.isStar()
        || Stream.of("exclude", "replace", "rename").noneMatch(tokens::at)) {
      return item;
    }
    List<SqlIdentifier> excluded =
        tokens.accept("exclude") ? tokens.oneOrList(tokens::columnName) : List.of();
    List<Syntax.Replacement> replaced =
        tokens.accept("replace") ? replacements(tokens, tokens::expression) : List.of();
    List<Syntax.Replacement> renamed =
        tokens.accept("rename") ? replacements(tokens, tokens::columnName) : List.of();
    return new Syntax.Star(star, excluded, replaced, renamed, tokens.endOffset())
        .node(List.of(), star.getParserPosition());
  }

  private static List<Syntax.Replacement> replacements(Tokens tokens, Supplier<SqlNode> reader) {
    return tokens.oneOrList(
        () -> {
          int start = tokens.offset();
          SqlNode value = reader.get();
          String text = tokens.source().text().substring(start, tokens.endOffset());
          tokens.expect("as");
          String name = tokens.label().text();
          return new Syntax.Replacement(
              value, text, new SqlIdentifier(name, Source.position(tokens.peek(0))));
        });
  }
}
