package dev.basalt.tpch.query;

import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.validate.SortKey;
import dev.basalt.tpch.validate.Validator;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The outermost ORDER BY and LIMIT of a query, read from its text.
 *
 * <p>From them it writes the query's ranking: the same rows without the limit, each followed by the
 * sort keys that the query does not return.
 */
public final class OuterQuery {
  private static final Pattern TOKEN =
      Pattern.compile("--.*|(?s:/\\*.*?\\*/)|(?:'[^']*')+|(?:\"[^\"]*\")+|\\w+|\\S");
  private static final Set<String> SET_OPERATORS = Set.of("union", "intersect", "except");

  private final String sql;
  private final List<Token> tokens = new ArrayList<>();
  private final List<SortKey> keys = new ArrayList<>();
  private final List<String> hiddenKeys = new ArrayList<>();
  private final List<String> labels;
  private final int limitAt;

  /** A token in lower case, and how many brackets are around it. */
  private record Token(String word, int start, int end, int depth) {}

  /** Takes the text and the labels of its columns, which a {@code *} does not show. */
  public OuterQuery(String sql, List<String> labels) {
    this.sql = sql;
    this.labels = labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList();
    tokenize();
    limitAt = find("limit", 0);
    if (find("offset", 0) < tokens.size()
        || find("fetch", 0) < tokens.size()
        || (limitAt < tokens.size() && !isNumber(tokens.subList(limitAt + 1, tokens.size())))) {
      throw new IllegalArgumentException("Only a plain LIMIT can be judged, in: " + sql);
    }
    int orderAt = find("order", 0);
    if (orderAt < limitAt) {
      split(orderAt + 2, limitAt).forEach(term -> keys.add(sortKey(term)));
    }
  }

  /** Asks DuckDB for a query's ranking, and returns it with the rules that its text implies. */
  public static Answer answer(String name, Engine duckDb, String sql) throws SQLException {
    OuterQuery query = new OuterQuery(sql, duckDb.labels(sql));
    return new Answer(duckDb.query(query.rankingSql()).result(), query.validator(name));
  }

  String rankingSql() {
    int end = tokens.get(limitAt - 1).end();
    if (hiddenKeys.isEmpty()) {
      return sql.substring(0, end);
    }
    int selectAt = find("select", 0);
    int fromAt = find("from", selectAt);
    if (isCompound() || fromAt == tokens.size() || word(selectAt + 1).equals("distinct")) {
      throw new IllegalArgumentException("The keys " + hiddenKeys + " cannot be added to: " + sql);
    }
    int split = tokens.get(fromAt - 1).end();
    return sql.substring(0, split)
        + ", "
        + String.join(", ", hiddenKeys)
        + sql.substring(split, end);
  }

  Validator validator(String name) {
    Validator validator = Validator.forQuery(name).orderBy(keys).againstRanking(hiddenKeys.size());
    return limitAt < tokens.size() ? validator.limit(Long.parseLong(word(limitAt + 1))) : validator;
  }

  private void tokenize() {
    int depth = 0;
    for (Matcher found = TOKEN.matcher(sql); found.find(); ) {
      String text = found.group();
      if (text.startsWith("--") || text.startsWith("/*") || text.equals(";")) {
        continue;
      }
      depth -= text.equals(")") || text.equals("]") ? 1 : 0;
      String word = text.startsWith("'") ? text : text.toLowerCase(Locale.ROOT);
      tokens.add(new Token(word, found.start(), found.end(), depth));
      depth += text.equals("(") || text.equals("[") ? 1 : 0;
    }
  }

  private SortKey sortKey(List<Token> term) {
    List<String> words = words(term);
    int size = words.size();
    boolean placesNulls = size > 2 && words.get(size - 2).equals("nulls");
    int end = placesNulls ? size - 2 : size;
    boolean descending = words.get(end - 1).equals("desc");
    end -= descending || words.get(end - 1).equals("asc") ? 1 : 0;
    boolean nullsFirst = placesNulls ? words.get(size - 1).equals("first") : descending;
    return new SortKey(column(term.subList(0, end)), descending, nullsFirst);
  }

  /** Resolves a term as SQL does: a position, then a label, and only then an expression. */
  private int column(List<Token> term) {
    if (isNumber(term)) {
      return Integer.parseInt(term.get(0).word());
    }
    int index = term.size() == 1 ? labels.indexOf(term.get(0).word().replace("\"", "")) : -1;
    if (index < 0) {
      index = selectedExpressions().indexOf(words(term));
    }
    if (index >= 0) {
      return index + 1;
    }
    hiddenKeys.add(sql.substring(term.get(0).start(), term.get(term.size() - 1).end()));
    return labels.size() + hiddenKeys.size();
  }

  /** Returns each column's expression without its alias, or none if a star hides their places. */
  private List<List<String>> selectedExpressions() {
    int selectAt = find("select", 0);
    int first = selectAt + (word(selectAt + 1).matches("distinct|all") ? 2 : 1);
    List<List<String>> expressions = new ArrayList<>();
    for (List<Token> item : split(first, find("from", selectAt))) {
      List<String> words = words(item);
      int end = words.size();
      String last = words.get(end - 1);
      if (last.equals("*") || expressions.size() == labels.size()) {
        return List.of();
      }
      if (end > 1
          && !words.get(end - 2).equals(".")
          && last.replace("\"", "").equals(labels.get(expressions.size()))) {
        end -= words.get(end - 2).equals("as") ? 2 : 1;
      }
      expressions.add(words.subList(0, end));
    }
    return expressions;
  }

  private boolean isCompound() {
    return SET_OPERATORS.stream().anyMatch(word -> find(word, 0) < tokens.size());
  }

  /** Returns the index of a word outside all brackets, or the number of tokens. */
  private int find(String word, int from) {
    int index = from;
    while (index < tokens.size() && !(tokens.get(index).depth() == 0 && word(index).equals(word))) {
      index++;
    }
    return index;
  }

  private List<List<Token>> split(int from, int to) {
    List<List<Token>> parts = new ArrayList<>();
    for (int start = from; start < to; ) {
      int end = Math.min(find(",", start), to);
      parts.add(tokens.subList(start, end));
      start = end + 1;
    }
    return parts;
  }

  private String word(int index) {
    return index < tokens.size() ? tokens.get(index).word() : "";
  }

  private static List<String> words(List<Token> term) {
    return term.stream().map(Token::word).toList();
  }

  private static boolean isNumber(List<Token> term) {
    return term.size() == 1 && term.get(0).word().matches("\\d+");
  }
}
