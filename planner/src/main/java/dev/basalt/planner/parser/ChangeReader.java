package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.parser.ChangeSyntax.Action;
import dev.basalt.planner.parser.ChangeSyntax.Assignment;
import dev.basalt.planner.parser.ChangeSyntax.Body;
import dev.basalt.planner.parser.ChangeSyntax.Conflict;
import dev.basalt.planner.parser.ChangeSyntax.Mapping;
import dev.basalt.planner.parser.ChangeSyntax.Match;
import dev.basalt.planner.parser.ChangeSyntax.Plain;
import dev.basalt.planner.parser.ChangeSyntax.When;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Reads INSERT, UPDATE, DELETE and MERGE. */
public final class ChangeReader {
  private static final List<String> VERBS = List.of("insert", "update", "delete", "merge");

  private final Tokens tokens;
  private final Source source;
  // What may stand before a column that is given a value: the target's alias, or else its name.
  private List<String> target = List.of();

  public ChangeReader(Tokens tokens) {
    this.tokens = tokens;
    this.source = tokens.source();
  }

  /** Whether one of these statements starts here, with or without a WITH clause. */
  public static boolean isNext(Tokens tokens) {
    if (!tokens.at("with")) {
      return VERBS.stream().anyMatch(tokens::at);
    }
    String text = tokens.source().text().substring(tokens.offset());
    Lexer lexer = new Lexer(text);
    int depth = 0;
    boolean closed = false;
    while (lexer.next() != Lexer.Kind.END) {
      char first = text.charAt(lexer.start());
      if (closed && first != ',') {
        String word = Name.key(text.substring(lexer.start(), lexer.end()));
        if (!word.equals("as")) {
          return VERBS.contains(word);
        }
      }
      depth += first == '(' ? 1 : first == ')' ? -1 : 0;
      closed = first == ')' && depth == 0;
    }
    return false;
  }

  /** Reads the rest of the text. Calcite must have been started. */
  public ChangeSyntax read() {
    SqlNodeList with = tokens.at("with") ? tokens.withList() : SqlNodeList.EMPTY;
    ChangeSyntax change;
    if (tokens.accept("insert")) {
      Conflict shorthand = shorthand();
      tokens.expect("into");
      TableName table = tokens.tableName();
      Name alias = tokens.accept("as") ? tokens.name() : null;
      noteTarget(table, alias);
      change = new ChangeSyntax(with, table, alias, insert(shorthand));
    } else if (tokens.accept("update")) {
      change = onTable(with, this::update);
    } else if (tokens.accept("delete")) {
      tokens.expect("from");
      change = onTable(with, this::delete);
    } else {
      tokens.expect("merge");
      tokens.expect("into");
      change = onTable(with, this::merge);
    }
    tokens.expectEnd();
    return change;
  }

  private ChangeSyntax onTable(SqlNodeList with, Supplier<Body> body) {
    TableName table = tokens.tableName();
    // SET is not reserved, so it is an alias unless an assignment follows.
    boolean atSet = tokens.at("set") && (tokens.isName(2) || tokens.is(2, "("));
    boolean aliased =
        tokens.accept("as") || (tokens.isName(1) && !atSet && !tokens.at("returning"));
    Name alias = aliased ? tokens.name() : null;
    noteTarget(table, alias);
    return new ChangeSyntax(with, table, alias, body.get());
  }

  private void noteTarget(TableName table, @Nullable Name alias) {
    Stream<String> parts =
        alias == null
            ? Stream.concat(Stream.ofNullable(table.schema()), Stream.of(table.name()))
            : Stream.of(alias.text());
    target = parts.map(Name::key).toList();
  }

  /** A column of the target. Query builders put the target's name before it. */
  private Name column() {
    int offset = tokens.offset();
    List<String> qualifier = new ArrayList<>();
    Name name = tokens.name();
    while (tokens.accept(".")) {
      qualifier.add(Name.key(name.text()));
      name = tokens.label();
    }
    int skipped = target.size() - qualifier.size();
    if (skipped < 0 || !qualifier.equals(target.subList(skipped, target.size()))) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          offset,
          "Syntax error: only a whole column of %s can be given a value here. Write its bare name"
              .formatted(Source.quote(String.join(".", target))));
    }
    return name;
  }

  private @Nullable Conflict shorthand() {
    int offset = tokens.offset();
    if (!tokens.accept("or")) {
      return null;
    }
    Action action = tokens.accept("ignore") ? Plain.NOTHING : new ChangeSyntax.TakeSource(true);
    if (action != Plain.NOTHING && !tokens.accept("replace")) {
      throw tokens.expected("IGNORE or REPLACE");
    }
    return new Conflict(List.of(), null, new When(Match.BOTH, null, action, offset));
  }

  private Body insert(@Nullable Conflict shorthand) {
    Mapping mapping = byName() ? Mapping.BY_NAME : Mapping.BY_POSITION;
    List<Name> columns =
        mapping == Mapping.BY_NAME || tokens.atQuery() ? List.of() : tokens.names();
    SqlNode query;
    if (columns.isEmpty() && tokens.at("default")) {
      SqlParserPos at = Source.position(tokens.offset());
      SqlNode row = ParserActions.row(List.of(tokens.cell()), at);
      tokens.expect("values");
      query = new SqlBasicCall(SqlStdOperatorTable.VALUES, List.of(row), at);
      mapping = Mapping.DEFAULTS;
    } else {
      query = tokens.query();
    }
    Conflict conflict = shorthand == null && tokens.at("on") ? conflict() : shorthand;
    return new ChangeSyntax.Insert(columns, mapping, query, conflict);
  }

  private boolean byName() {
    return !tokens.accept("by", "position") && tokens.accept("by", "name");
  }

  private Conflict conflict() {
    int offset = tokens.offset();
    tokens.expect("on");
    tokens.expect("conflict");
    Name constraint = tokens.accept("on", "constraint") ? tokens.name() : null;
    List<Name> columns = constraint == null ? tokens.names() : List.of();
    if (tokens.at("where")) {
      throw source.unsupported(tokens.offset(), "A condition on the key of ON CONFLICT");
    }
    tokens.expect("do");
    if (tokens.accept("nothing")) {
      return new Conflict(columns, constraint, new When(Match.BOTH, null, Plain.NOTHING, offset));
    }
    if (!tokens.accept("update")) {
      throw tokens.expected("NOTHING or UPDATE");
    }
    Action action = new ChangeSyntax.Assign(assignments());
    return new Conflict(columns, constraint, new When(Match.BOTH, where(), action, offset));
  }

  private Body update() {
    return new ChangeSyntax.Update(
        assignments(), tokens.accept("from") ? tokens.fromClause() : null, where());
  }

  private Body delete() {
    return new ChangeSyntax.Delete(tokens.accept("using") ? tokens.fromClause() : null, where());
  }

  private @Nullable SqlNode where() {
    return tokens.accept("where") ? tokens.expression() : null;
  }

  private List<Assignment> assignments() {
    tokens.expect("set");
    return tokens.list(this::assignment).stream().flatMap(List::stream).toList();
  }

  /** A row that is written out becomes an assignment for each of its values. */
  private List<Assignment> assignment() {
    boolean isRow = tokens.at("(");
    List<Name> columns = tokens.oneOrList(this::column);
    tokens.expect("=");
    int offset = tokens.offset();
    if (!isRow || !(tokens.at("row", "(") || (tokens.at("(") && !tokens.startsQuery(2)))) {
      return List.of(
          new Assignment(columns, columns.size() == 1 ? tokens.cell() : tokens.expression()));
    }
    tokens.accept("row");
    List<SqlNode> values = tokens.oneOrList(tokens::cell);
    if (values.size() == 1) {
      return List.of(new Assignment(columns, values.get(0)));
    }
    if (values.size() != columns.size()) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          offset,
          "This row has %s values where there are %s columns"
              .formatted(values.size(), columns.size()));
    }
    return IntStream.range(0, values.size())
        .mapToObj(i -> new Assignment(List.of(columns.get(i)), values.get(i)))
        .toList();
  }

  private Body merge() {
    tokens.expect("using");
    SqlNode rows = tokens.joinedTable();
    SqlParserPos at = Source.position(tokens.offset());
    SqlNode condition;
    if (tokens.at("using", "(")) {
      tokens.skip();
      condition =
          new SqlNodeList(
              tokens.names().stream()
                  .map(name -> new SqlIdentifier(name.text(), Source.position(name.offset())))
                  .toList(),
              at);
    } else {
      tokens.expect("on");
      condition = tokens.expression();
    }
    List<When> clauses = new ArrayList<>();
    Set<Match> exhausted = EnumSet.noneOf(Match.class);
    do {
      When clause = when();
      if (exhausted.contains(clause.match())) {
        throw source.error(
            ErrorCode.SYNTAX_ERROR,
            clause.offset(),
            "No row can reach this WHEN, since one of its kind before it has no condition");
      }
      if (clause.condition() == null) {
        exhausted.add(clause.match());
      }
      clauses.add(clause);
      SizeLimit.SET_OPERATIONS.check(clauses.size());
    } while (tokens.at("when"));
    return new ChangeSyntax.Merge(rows, condition, clauses);
  }

  private When when() {
    int offset = tokens.offset();
    tokens.expect("when");
    Match match = tokens.accept("not") ? Match.SOURCE_ONLY : Match.BOTH;
    tokens.expect("matched");
    if (match != Match.BOTH && !tokens.accept("by", "target") && tokens.accept("by", "source")) {
      match = Match.TARGET_ONLY;
    }
    SqlNode condition = tokens.accept("and") ? tokens.expression() : null;
    tokens.expect("then");
    return new When(match, condition, action(match), offset);
  }

  private Action action(Match match) {
    if (tokens.accept("do", "nothing")) {
      return Plain.NOTHING;
    }
    if (match == Match.SOURCE_ONLY) {
      if (!tokens.accept("insert")) {
        throw tokens.expected("INSERT or DO NOTHING");
      }
      return insertAction();
    }
    if (tokens.accept("delete")) {
      return Plain.DELETE;
    }
    if (!tokens.accept("update")) {
      throw tokens.expected("UPDATE, DELETE or DO NOTHING");
    }
    return match == Match.TARGET_ONLY || tokens.at("set")
        ? new ChangeSyntax.Assign(assignments())
        : new ChangeSyntax.TakeSource(byName());
  }

  private Action insertAction() {
    if (tokens.accept("default", "values")) {
      return new ChangeSyntax.Assign(List.of());
    }
    if (!tokens.at("(") && !tokens.at("values")) {
      return new ChangeSyntax.TakeSource(byName());
    }
    List<Name> columns = tokens.at("(") ? tokens.oneOrList(this::column) : List.of();
    tokens.expect("values");
    tokens.expect("(");
    List<SqlNode> values = tokens.list(tokens::cell);
    tokens.expect(")");
    return new ChangeSyntax.Fill(columns, values);
  }
}
