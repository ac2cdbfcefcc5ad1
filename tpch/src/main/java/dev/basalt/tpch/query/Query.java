package dev.basalt.tpch.query;

import static dev.basalt.tpch.query.ColumnKind.AVERAGE;
import static dev.basalt.tpch.query.ColumnKind.DATE;
import static dev.basalt.tpch.query.ColumnKind.NUMBER;
import static dev.basalt.tpch.query.ColumnKind.RATIO;
import static dev.basalt.tpch.query.ColumnKind.SUM;
import static dev.basalt.tpch.query.ColumnKind.TEXT;
import static dev.basalt.tpch.validate.SortKey.ascending;
import static dev.basalt.tpch.validate.SortKey.descending;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.validate.SortKey;
import dev.basalt.tpch.validate.Validator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the 22 TPC-H queries: a template with numbered constants, and the shape of its answer. */
public final class Query {
  private static final List<Query> ALL =
      List.of(
          new Query(
              1,
              List.of(TEXT, TEXT, NUMBER, SUM, SUM, SUM, AVERAGE, AVERAGE, AVERAGE, NUMBER),
              ascending(1),
              ascending(2)),
          new Query(
              2,
              List.of(NUMBER, TEXT, TEXT, NUMBER, TEXT, TEXT, TEXT, TEXT),
              descending(1),
              ascending(3),
              ascending(2),
              ascending(4)),
          new Query(3, List.of(NUMBER, SUM, DATE, NUMBER), descending(2), ascending(3)),
          new Query(4, List.of(TEXT, NUMBER), ascending(1)),
          new Query(5, List.of(TEXT, SUM), descending(2)),
          new Query(6, List.of(SUM)),
          new Query(7, List.of(TEXT, TEXT, NUMBER, SUM), ascending(1), ascending(2), ascending(3)),
          new Query(8, List.of(NUMBER, RATIO), ascending(1)),
          new Query(9, List.of(TEXT, NUMBER, SUM), ascending(1), descending(2)),
          new Query(10, List.of(NUMBER, TEXT, SUM, NUMBER, TEXT, TEXT, TEXT, TEXT), descending(3)),
          new Query(11, List.of(NUMBER, SUM), descending(2)),
          new Query(12, List.of(TEXT, NUMBER, NUMBER), ascending(1)),
          new Query(13, List.of(NUMBER, NUMBER), descending(2), descending(1)),
          new Query(14, List.of(RATIO)),
          new Query(15, List.of(NUMBER, TEXT, TEXT, TEXT, SUM), ascending(1)),
          new Query(
              16,
              List.of(TEXT, TEXT, NUMBER, NUMBER),
              descending(4),
              ascending(1),
              ascending(2),
              ascending(3)),
          new Query(17, List.of(AVERAGE)),
          new Query(
              18, List.of(TEXT, NUMBER, NUMBER, DATE, NUMBER, NUMBER), descending(5), ascending(4)),
          new Query(19, List.of(SUM)),
          new Query(20, List.of(TEXT, TEXT), ascending(1)),
          new Query(21, List.of(TEXT, NUMBER), descending(2), ascending(1)),
          new Query(22, List.of(TEXT, NUMBER, SUM), ascending(1)));

  /** Draws in a row that bring nothing new, after which a query's constants count as used up. */
  private static final int MAX_FRUITLESS_DRAWS = 10_000;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d+|fraction)}");
  private static final Pattern LIMIT = Pattern.compile("LIMIT (\\d+)$");

  private final int number;
  private final List<ColumnKind> columns;
  private final List<SortKey> order;
  private final String template;

  private Query(int number, List<ColumnKind> columns, SortKey... order) {
    this.number = number;
    this.columns = columns;
    this.order = List.of(order);
    try (InputStream in = requireNonNull(Query.class.getResourceAsStream("q" + number + ".sql"))) {
      this.template = new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Query> all() {
    return ALL;
  }

  public static Query numbered(int number) {
    if (number < 1 || number > ALL.size()) {
      throw new IllegalArgumentException(
          "There is no query " + number + "; TPC-H has 1 to " + ALL.size());
    }
    return ALL.get(number - 1);
  }

  /** Finds a query by a name like 6 or Q6. */
  public static Query parse(String text) {
    if (!text.matches("[qQ]?\\d{1,9}")) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a query's number; write them like 1,6");
    }
    return numbered(Integer.parseInt(text.replaceFirst("[qQ]", "")));
  }

  public String name() {
    return "Q" + number;
  }

  int number() {
    return number;
  }

  List<ColumnKind> columns() {
    return columns;
  }

  /** Returns a validator that knows this query's ORDER BY and LIMIT. */
  public Validator validator() {
    Validator validator = Validator.forQuery(name()).orderBy(order);
    Matcher limit = LIMIT.matcher(template);
    return limit.find() ? validator.limit(Long.parseLong(limit.group(1))) : validator;
  }

  /** Returns the text with the specification's validation constants. */
  public String sql(Scale scale) {
    return fill(Constants.validation(number), scale);
  }

  /**
   * Returns texts whose constants differ from the validation ones and from each other, by more than
   * their order. There are fewer than asked for when the specification allows no more.
   */
  public List<String> variants(Scale scale, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed * ALL.size() + number);
    Set<List<String>> used = new HashSet<>();
    used.add(Constants.validation(number).stream().sorted().toList());
    List<String> texts = new ArrayList<>();
    int fruitless = 0;
    while (texts.size() < count && fruitless < MAX_FRUITLESS_DRAWS) {
      List<String> constants = new Constants(random).draw(number);
      if (used.add(constants.stream().sorted().toList())) {
        texts.add(fill(constants, scale));
        fruitless = 0;
      } else {
        fruitless++;
      }
    }
    return List.copyOf(texts);
  }

  private String fill(List<String> constants, Scale scale) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found ->
                found.group(1).equals("fraction")
                    ? fraction(scale)
                    : constants.get(Integer.parseInt(found.group(1)) - 1));
  }

  /** Q11's share of the total stock, which shrinks as the number of parts grows. */
  private static String fraction(Scale scale) {
    return new BigDecimal("0.0001")
        .divide(scale.factor(), 10, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  @Override
  public String toString() {
    return name();
  }
}
