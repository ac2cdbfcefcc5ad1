package dev.basalt.tests.fuzz;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Makes a query and its tables smaller for as long as they still show what they showed. */
final class Shrinker {
  /** Whether a smaller case still shows it. */
  interface Check {
    boolean holds(Case smaller) throws SQLException;
  }

  private static final int MAX_TRIALS = 1_500;
  private static final int MAX_INNER_EXPRESSIONS = 5;

  private final Check check;
  private Case best;
  private int trials;

  private Shrinker(Case start, Check check) {
    this.best = start;
    this.check = check;
  }

  static Case shrink(Case start, Check check) throws SQLException {
    Shrinker shrinker = new Shrinker(start, check);
    int size;
    do {
      size = size(shrinker.best.query());
      shrinker.shrinkQuery();
      shrinker.shrinkTables();
    } while (size(shrinker.best.query()) < size);
    return shrinker.best;
  }

  private void shrinkQuery() throws SQLException {
    int position = 0;
    while (position < best.query().pieces().size()) {
      if (!acceptAny(candidates(best.query(), best.query().pieces().get(position)))) {
        position++;
      }
    }
  }

  private boolean acceptAny(List<Sql> queries) throws SQLException {
    for (Sql query : queries) {
      if (size(query) < size(best.query()) && accept(new Case(best.tables(), query))) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // A piece is known by its identity.
  private static List<Sql> candidates(Sql query, Sql piece) {
    List<Sql> candidates = new ArrayList<>();
    if (piece == query) {
      query.pieces().stream().filter(inner -> inner.is(Sql.Trait.QUERY)).forEach(candidates::add);
    }
    String label = piece.label();
    if (label != null) {
      candidates.add(query.replace(other -> label.equals(other.label()), Sql.NOTHING));
    }
    for (Sql replacement : replacements(piece)) {
      candidates.add(query.replace(other -> other == piece, replacement));
    }
    return candidates;
  }

  private static List<Sql> replacements(Sql piece) {
    List<Sql> replacements = new ArrayList<>();
    if (piece.is(Sql.Trait.OPTIONAL)) {
      replacements.add(Sql.NOTHING);
    }
    int standIns = piece.is(Sql.Trait.PAIR) ? 2 : piece.is(Sql.Trait.WRAPPER) ? 1 : 0;
    replacements.addAll(piece.parts().subList(0, standIns));
    Type type = piece.type();
    if (type != null) {
      replacements.addAll(Domain.plainest(type));
      piece.pieces().stream()
          .skip(1)
          .filter(inner -> inner.type() == type)
          .limit(MAX_INNER_EXPRESSIONS)
          .forEach(replacements::add);
    }
    return replacements;
  }

  /** A column counts for more than the literal that may replace it. */
  private static int size(Sql query) {
    return query.pieces().stream()
        .mapToInt(piece -> piece.is(Sql.Trait.COLUMN) || piece.label() != null ? 2 : 1)
        .sum();
  }

  private void shrinkTables() throws SQLException {
    accept(
        new Case(
            best.tables().stream().filter(table -> mentions(table.name())).toList(), best.query()));
    for (int index = 0; index < best.tables().size(); index++) {
      Table narrow = table(index);
      for (int column = narrow.columns().size() - 1;
          column >= 0 && narrow.columns().size() > 1;
          column--) {
        if (!mentions(narrow.columns().get(column).name())) {
          narrow = narrow.withoutColumn(column);
        }
      }
      accept(index, narrow);
      accept(index, table(index).inOneInsert());
      for (int run = table(index).rows().size(); run > 0; run /= 2) {
        int from = 0;
        while (from < table(index).rows().size()) {
          if (!accept(index, table(index).withoutRows(from, from + run))) {
            from += run;
          }
        }
      }
    }
  }

  private Table table(int index) {
    return best.tables().get(index);
  }

  private boolean mentions(String name) {
    return Pattern.compile("\\b" + name + "\\b").matcher(best.query().forBasalt()).find();
  }

  private boolean accept(int index, Table table) throws SQLException {
    List<Table> tables = new ArrayList<>(best.tables());
    return !tables.set(index, table).equals(table) && accept(new Case(tables, best.query()));
  }

  private boolean accept(Case smaller) throws SQLException {
    if (trials++ >= MAX_TRIALS || !check.holds(smaller)) {
      return false;
    }
    best = smaller;
    return true;
  }
}
