package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Reads the parts of a COPY statement. */
public final class CopySyntax {
  private final Tokens tokens;
  private final Source source;

  public CopySyntax(Tokens tokens) {
    this.tokens = tokens;
    this.source = tokens.source();
  }

  /** Whether a table's name comes next, with any list of columns, and then TO. */
  public boolean atTableTo() {
    int ahead = 2;
    while (ahead < 6 && tokens.is(ahead, ".")) {
      ahead += 2;
    }
    for (int columns = 0; tokens.is(ahead, columns == 0 ? "(" : ","); columns++) {
      SizeLimit.COLUMNS.check(columns);
      ahead += 2;
    }
    return tokens.is(tokens.is(ahead, ")") ? ahead + 1 : ahead, "to");
  }

  /** Reads a table's or a view's name, and any list of columns, as a query of them. */
  public SqlNode table() {
    SqlIdentifier name = tokens.columnName();
    SelectSyntax select = SelectSyntax.all(name, name.getParserPosition());
    if (tokens.at("(")) {
      select.getSelectList().clear();
      select.getSelectList().addAll(tokens.oneOrList(tokens::columnName));
    }
    return select;
  }

  /** Reads a string, or a parameter that stands for one. */
  public Expr path() {
    if (tokens.at("stdin") || tokens.at("stdout") || tokens.at("program")) {
      throw source.unsupported(tokens.offset(), "COPY with anything but a file");
    }
    if (!tokens.at("?")) {
      return Literal.text(tokens.string());
    }
    int index = tokens.parameterCount();
    int end = tokens.offset() + 1;
    tokens.operation(Precedence.SIGN);
    if (tokens.endOffset() != end) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR, end, "Syntax error: COPY's path is a string or a bare ?");
    }
    return new Expr.Parameter(index, DataType.VARCHAR);
  }

  /** Reads the options, if there are any. One written without a value has the text "true". */
  public List<FileSource.Option> options() {
    Map<String, FileSource.Option> options = new LinkedHashMap<>();
    if (tokens.accept("(") || tokens.accept("with", "(")) {
      do {
        Name name = tokens.label();
        tokens.accept("=");
        String key = name.text().toLowerCase(Locale.ROOT);
        if (options.put(key, new FileSource.Option(key, value())) != null) {
          throw source.error(
              ErrorCode.SYNTAX_ERROR,
              name.offset(),
              "The option " + Source.quote(name.text()) + " is given twice");
        }
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    return List.copyOf(options.values());
  }

  private Literal value() {
    if (tokens.at(",") || tokens.at(")")) {
      return Literal.text("true");
    }
    if (tokens.accept("*") || tokens.accept("(", "*", ")")) {
      return Literal.text("*");
    }
    String end = tokens.at("[") ? "]" : ")";
    if (!tokens.accept("(") && !tokens.accept("[")) {
      return Literal.text(tokens.value());
    }
    List<String> items = tokens.list(tokens::value);
    tokens.expect(end);
    return new Literal(DataType.list(DataType.VARCHAR), List.copyOf(items));
  }
}
