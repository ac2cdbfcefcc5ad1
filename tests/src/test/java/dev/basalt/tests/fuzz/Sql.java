package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable piece of SQL, spelled for each engine. It also says how it may be made smaller
 * without giving the query a second right answer. A piece that stands in two places, as a group's
 * key does, is one object and shrinks in both at once.
 */
final class Sql {
  static final Sql NOTHING = of("");

  /** What a piece is to the shrinker and to the judge. */
  enum Trait {
    /** May be left out. */
    OPTIONAL,
    /** Its first part may take its place. */
    WRAPPER,
    /** Either of its first two parts may take its place. */
    PAIR,
    QUERY,
    /** A query whose rows have only one right order. */
    ORDERED,
    COLUMN
  }

  private final String basalt;
  private String duckDb;
  private @Nullable String plain;
  private List<Sql> parts;
  private boolean isList;
  private @Nullable Type type;
  private @Nullable String label;
  private List<Trait> traits = List.of();
  private List<Feature> features = List.of();
  private List<String> errors = List.of();

  private Sql(String text, List<Sql> parts) {
    this.basalt = text;
    this.duckDb = text;
    this.parts = List.copyOf(parts);
  }

  /** In the text, {@code $1} to {@code $9} stand for the parts. */
  static Sql of(String text, Sql... parts) {
    return of(text, List.of(parts));
  }

  static Sql of(String text, List<Sql> parts) {
    return new Sql(text, parts);
  }

  /** The items that have not been left out, with the separator between them. */
  static Sql list(String separator, List<Sql> items) {
    Sql list = new Sql(separator, items);
    list.isList = true;
    return list;
  }

  Sql inDuckDb(String text) {
    Sql copy = copy();
    copy.duckDb = text;
    return copy;
  }

  /** Gives a longer spelling, in simpler constructs, for when DuckDB is asked a second time. */
  Sql plainly(String text) {
    Sql copy = copy();
    copy.plain = text;
    return copy;
  }

  /** Makes this an expression, which any other of the type may replace. */
  Sql typed(Type newType) {
    Sql copy = covering(newType.feature());
    copy.type = newType;
    return copy;
  }

  /** Pieces with one label, such as a column and its sort key, are left out together. */
  Sql labelled(String newLabel) {
    Sql copy = copy();
    copy.label = newLabel;
    return copy;
  }

  Sql with(Trait trait) {
    Sql copy = copy();
    copy.traits = plus(traits, trait);
    return copy;
  }

  Sql optional() {
    return of("$1", this).with(Trait.OPTIONAL);
  }

  Sql covering(Feature feature) {
    Sql copy = copy();
    copy.features = plus(features, feature);
    return copy;
  }

  /** Declares that some data makes this fail with a SQLSTATE. */
  Sql raising(String state) {
    Sql copy = copy();
    copy.errors = plus(errors, state);
    return copy;
  }

  List<Sql> parts() {
    return parts;
  }

  @Nullable Type type() {
    return type;
  }

  @Nullable String label() {
    return label;
  }

  boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** This and every piece within, each before its parts. */
  List<Sql> pieces() {
    List<Sql> pieces = new ArrayList<>();
    collect(pieces);
    return pieces;
  }

  List<Feature> features() {
    return pieces().stream().flatMap(piece -> piece.features.stream()).distinct().toList();
  }

  boolean canRaise(String state) {
    return pieces().stream().anyMatch(piece -> piece.errors.contains(state));
  }

  Sql replace(Predicate<Sql> unwanted, Sql replacement) {
    return replace(unwanted, replacement, new IdentityHashMap<>());
  }

  private Sql replace(Predicate<Sql> unwanted, Sql replacement, Map<Sql, Sql> done) {
    if (unwanted.test(this)) {
      return replacement;
    }
    Sql copy = done.get(this);
    if (copy == null) {
      copy = copy();
      copy.parts = parts.stream().map(part -> part.replace(unwanted, replacement, done)).toList();
      done.put(this, copy);
    }
    return copy;
  }

  String forBasalt() {
    return write(new StringBuilder(), piece -> piece.basalt).toString();
  }

  String forDuckDb() {
    return write(new StringBuilder(), piece -> piece.duckDb).toString();
  }

  String forDuckDbPlainly() {
    return write(new StringBuilder(), piece -> piece.plain == null ? piece.duckDb : piece.plain)
        .toString();
  }

  private StringBuilder write(StringBuilder out, Function<Sql, String> spelling) {
    String text = spelling.apply(this);
    if (isList) {
      int start = out.length();
      for (Sql item : parts) {
        int before = out.length();
        int after = out.append(before > start ? text : "").length();
        if (item.write(out, spelling).length() == after) {
          out.setLength(before);
        }
      }
      return out;
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '$' && i + 1 < text.length() && Character.isDigit(text.charAt(i + 1))) {
        parts.get(text.charAt(++i) - '1').write(out, spelling);
      } else {
        out.append(text.charAt(i));
      }
    }
    return out;
  }

  private void collect(List<Sql> pieces) {
    pieces.add(this);
    parts.forEach(part -> part.collect(pieces));
  }

  private Sql copy() {
    Sql copy = new Sql(basalt, parts);
    copy.duckDb = duckDb;
    copy.plain = plain;
    copy.isList = isList;
    copy.type = type;
    copy.label = label;
    copy.traits = traits;
    copy.features = features;
    copy.errors = errors;
    return copy;
  }

  private static <T> List<T> plus(List<T> items, T item) {
    List<T> longer = new ArrayList<>(items);
    longer.add(item);
    return longer;
  }
}
