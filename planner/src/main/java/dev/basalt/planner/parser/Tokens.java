package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.QueryParserConstants.EOF;
import static dev.basalt.planner.parser.QueryParserConstants.FROM;
import static dev.basalt.planner.parser.QueryParserConstants.IDENTIFIER;
import static dev.basalt.planner.parser.QueryParserConstants.LPAREN;
import static dev.basalt.planner.parser.QueryParserConstants.NUMERIC_LITERAL;
import static dev.basalt.planner.parser.QueryParserConstants.QUOTED_IDENTIFIER;
import static dev.basalt.planner.parser.QueryParserConstants.QUOTED_STRING;
import static dev.basalt.planner.parser.QueryParserConstants.SELECT;
import static dev.basalt.planner.parser.QueryParserConstants.TABLE;
import static dev.basalt.planner.parser.QueryParserConstants.VALUES;
import static dev.basalt.planner.parser.QueryParserConstants.WITH;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * A statement being read. Words and symbols are matched by their text, which is all that the
 * statements around queries need; a query is handed to the generated parser.
 */
public final class Tokens {
  private static final Set<String> RESERVED =
      Stream.of(QueryParser.RESERVED)
          .map(word -> word.replaceAll("_$", ""))
          .collect(Collectors.toUnmodifiableSet());

  private final Source source;
  private final QueryParser parser;
  private int queryEnd;

  public Tokens(Source source) {
    SizeLimit.LENGTH.check(source.text().length());
    this.source = source;
    this.parser = new QueryParser(new TokenSource(source));
    parser.readFrom(this);
  }

  public static Set<String> reservedWords() {
    return RESERVED;
  }

  public Source source() {
    return source;
  }

  /** The offset of the next token. */
  public int offset() {
    return peek(1).beginColumn - 1;
  }

  /** The offset after the last token that was read. */
  public int endOffset() {
    return peek(0).endColumn;
  }

  /** The offset after the last query that was read. */
  public int queryEnd() {
    return queryEnd;
  }

  public int parameterCount() {
    return parser.parameterCount();
  }

  Token peek(int ahead) {
    return parser.getToken(ahead);
  }

  /** Whether the next tokens are these words or symbols, unquoted and in any case. */
  public boolean at(String... texts) {
    for (int i = 0; i < texts.length; i++) {
      if (!is(i + 1, texts[i])) {
        return false;
      }
    }
    return true;
  }

  boolean is(int ahead, String text) {
    Token token = peek(ahead);
    return token.image.equalsIgnoreCase(text)
        && token.kind != QUOTED_STRING
        && token.kind != QUOTED_IDENTIFIER;
  }

  public boolean accept(String... texts) {
    boolean found = at(texts);
    for (int i = 0; found && i < texts.length; i++) {
      parser.getNextToken();
    }
    return found;
  }

  public void expect(String text) {
    if (!accept(text)) {
      boolean isWord = Character.isLetter(text.charAt(0));
      throw expected(isWord ? text.toUpperCase(Locale.ROOT) : Source.quote(text));
    }
  }

  /** Fails with "not supported" if the next token is one of these words. */
  public void refuseAny(String... words) {
    for (String word : words) {
      if (at(word)) {
        throw source.unsupported(offset(), word.toUpperCase(Locale.ROOT));
      }
    }
  }

  public boolean atEnd() {
    return peek(1).kind == EOF || at(";");
  }

  public void expectEnd() {
    refuseAny("returning");
    if (at("for", "update")) {
      throw source.unsupported(offset(), "FOR UPDATE");
    }
    if (!atEnd()) {
      throw expected("");
    }
    while (peek(1).kind != EOF) {
      if (!accept(";")) {
        throw source.error(
            ErrorCode.SYNTAX_ERROR, offset(), "Only one statement can run at a time");
      }
    }
  }

  /** Whether a query starts here, within any number of parentheses. */
  public boolean atQuery() {
    int ahead = 1;
    while (is(ahead, "(")) {
      SizeLimit.NESTING.check(ahead++);
    }
    return startsQuery(ahead);
  }

  boolean startsQuery(int ahead) {
    int kind = peek(ahead).kind;
    if (is(ahead, "pivot") || is(ahead, "unpivot")) {
      int next = peek(ahead + 1).kind;
      return next == IDENTIFIER || next == QUOTED_IDENTIFIER || next == LPAREN;
    }
    return kind == SELECT || kind == WITH || kind == VALUES || kind == TABLE || kind == FROM;
  }

  /** Reads a query. Calcite must have been started. */
  public SqlNode query() {
    if (!atQuery()) {
      throw expected("a query");
    }
    SqlNode query = parse(parser::query);
    queryEnd = endOffset();
    return query;
  }

  SqlNodeList withList() {
    return parse(parser::WithList);
  }

  /** Reads what follows FROM. */
  SqlNode fromClause() {
    return parse(parser::FromClause);
  }

  /** Reads a FROM item, and any that are joined to it. */
  SqlNode joinedTable() {
    return parse(parser::JoinedTable);
  }

  /** Reads a FROM item, as a query of all its rows. Calcite must have been started. */
  public SqlNode allRows() {
    SqlParserPos position = Source.position(peek(1));
    return SelectSyntax.all(joinedTable(), position);
  }

  /** Reads an expression, or the word DEFAULT. */
  SqlNode cell() {
    return at("default") ? parse(parser::Default) : expression();
  }

  /** Reads an expression. Calcite must have been started. */
  public SqlNode expression() {
    return operation(Precedence.LOWEST);
  }

  /** Reads an expression whose operators bind more tightly than the floor. */
  SqlNode operation(int floor) {
    return parse(() -> parser.Operation(floor));
  }

  List<SqlNode> sortKeys() {
    return list(() -> parse(parser::SortKey));
  }

  SqlIdentifier columnName() {
    name();
    return parse(parser::RestOfName);
  }

  private interface Production<T> {
    T read() throws ParseException;
  }

  private <T> T parse(Production<T> production) {
    try {
      return production.read();
    } catch (ParseException e) {
      throw expected(Expectations.describe(e));
    } catch (CalciteContextException e) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          e.getPosColumn() - 1,
          "Syntax error: this needs a query, and has an expression or a bare table");
    }
  }

  /** Reads one or more items that commas separate. */
  public <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  /** Reads one item, or a list of them in parentheses. */
  <T> List<T> oneOrList(Supplier<T> item) {
    if (!accept("(")) {
      return List.of(item.get());
    }
    List<T> items = list(item);
    expect(")");
    return items;
  }

  void skip() {
    parser.getNextToken();
  }

  boolean isName(int ahead) {
    Token token = peek(ahead);
    return token.kind == QUOTED_IDENTIFIER || (isWord(token) && !isReserved(token));
  }

  public Name name() {
    if (!isName(1)) {
      throw expected("a name");
    }
    return take();
  }

  /** A name, or a reserved word that stands where it can only be one. */
  public Name label() {
    return isWord(peek(1)) ? take() : name();
  }

  /** Whether what comes next is bare names in parentheses, and then AS or ON COMMIT. */
  public boolean atNames() {
    int ahead = 1;
    do {
      SizeLimit.COLUMNS.check(ahead / 2);
      ahead += 2;
    } while (is(ahead, ","));
    return at("(") && is(ahead, ")") && (is(ahead + 1, "as") || is(ahead + 1, "on"));
  }

  /** Names in parentheses, or none if no parenthesis comes next. */
  public List<Name> names() {
    return at("(") ? oneOrList(this::name) : List.of();
  }

  public TableName tableName() {
    Name first = name();
    return accept(".")
        ? new TableName(first.text(), label().text(), first.offset())
        : new TableName(null, first.text(), first.offset());
  }

  /**
   * Passes PostgreSQL's ONLY, which changes nothing where no table inherits. It is itself a table's
   * name if no name follows, or one of these words does.
   */
  public void skipOnly(String... afterTable) {
    if (at("only") && isName(2) && Stream.of(afterTable).noneMatch(word -> is(2, word))) {
      skip();
    }
  }

  public String string() {
    if (peek(1).kind != QUOTED_STRING) {
      throw expected("a string in single quotes");
    }
    return take().text();
  }

  public int integer() {
    if (peek(1).kind != NUMERIC_LITERAL || !peek(1).image.matches("[0-9]{1,9}")) {
      throw expected("a whole number");
    }
    return Integer.parseInt(take().text());
  }

  /** The value of a setting or option: a string, a word, or a number with any unit, as text. */
  public String value() {
    String sign = accept("-") ? "-" : "";
    Token token = peek(1);
    if (token.kind == QUOTED_STRING || Character.isDigit((token.image + " ").charAt(0))) {
      return sign + take().text();
    }
    if (token.kind != QUOTED_IDENTIFIER && !isWord(token)) {
      throw expected("a value");
    }
    return sign + take().text();
  }

  public DataType type() {
    return TypeNames.read(this);
  }

  /** A syntax error at the next token. What was expected may be empty. */
  public BasaltException expected(String what) {
    Token token = peek(1);
    String found =
        token.kind == EOF
            ? "the end of the statement"
            : Source.quote(source.text().substring(offset(), token.endColumn));
    String message = "Syntax error at " + found + (what.isEmpty() ? "" : ": expected " + what);
    if (isReserved(token) && (what.equals("a name") || what.equals("an expression"))) {
      message += ". To use this reserved word as a name, put it in double quotes";
    }
    return source.error(ErrorCode.SYNTAX_ERROR, offset(), message);
  }

  private Name take() {
    int offset = offset();
    return new Name(parser.getNextToken().image, offset);
  }

  private static boolean isWord(Token token) {
    return token.kind == IDENTIFIER
        || (token.kind != QUOTED_STRING
            && token.kind != QUOTED_IDENTIFIER
            && token.kind != EOF
            && Character.isLetter(token.image.charAt(0)));
  }

  private static boolean isReserved(Token token) {
    return isWord(token) && RESERVED.contains(token.image.toUpperCase(Locale.ROOT));
  }
}
