package dev.basalt.planner.parser;

import dev.basalt.core.file.FileKind;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Reads the arguments of a call by name, and the clauses among and after them. */
final class Calls {
  private Calls() {}

  static SqlNode read(String name, SqlParserPos at, Tokens tokens) {
    tokens.expect("(");
    boolean distinct = tokens.accept("distinct");
    List<SqlNode> arguments;
    if (distinct || tokens.accept("all")) {
      arguments = tokens.list(tokens::expression);
    } else if (tokens.accept("*")) {
      arguments = List.of(SqlIdentifier.star(Source.position(tokens.peek(0))));
    } else {
      boolean readsFiles = FileKind.ofFunction(name) != null;
      arguments = tokens.at(")") ? List.of() : tokens.list(() -> argument(tokens, readsFiles));
    }
    boolean ignoreNulls = ignoresNulls(tokens);
    List<SqlNode> order = tokens.accept("order", "by") ? tokens.sortKeys() : List.of();
    ignoreNulls |= ignoresNulls(tokens);
    tokens.expect(")");
    boolean withinGroup = order.isEmpty() && tokens.accept("within", "group", "(", "order", "by");
    if (withinGroup) {
      order = tokens.sortKeys();
      tokens.expect(")");
    }
    SqlNode filter = null;
    if (tokens.accept("filter", "(")) {
      tokens.accept("where");
      filter = tokens.expression();
      tokens.expect(")");
    }
    // Without OVER the words belong to an enclosing call, as in lag(abs(x) IGNORE NULLS).
    ignoreNulls |= tokens.is(3, "over") && ignoresNulls(tokens);
    boolean over = (tokens.is(2, "(") || tokens.isName(2)) && tokens.accept("over");
    WindowSyntax window = over ? WindowSyntax.readOver(tokens) : null;

    List<SqlNode> operands = new ArrayList<>(arguments);
    operands.addAll(order);
    if (filter != null) {
      operands.add(filter);
    }
    return new Syntax.Call(
            name, arguments, distinct, order, withinGroup, filter, ignoreNulls, window)
        .node(operands, at);
  }

  private static SqlNode argument(Tokens tokens, boolean equalsNames) {
    SqlParserPos at = Source.position(tokens.peek(1));
    if (tokens.is(2, ":=") || tokens.is(2, "=>") || (equalsNames && tokens.is(2, "="))) {
      String name = tokens.label().text();
      tokens.skip();
      SqlNode value = tokens.expression();
      return new Syntax.Named(name, value).node(List.of(value), at);
    }
    tokens.accept("table");
    return tokens.expression();
  }

  private static boolean ignoresNulls(Tokens tokens) {
    return !tokens.accept("respect", "nulls") && tokens.accept("ignore", "nulls");
  }
}
