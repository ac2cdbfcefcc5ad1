package dev.basalt.planner.resolve;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Where an expression stands: the columns of its own query, and the way out to those around it. */
final class Scope {
  /** A column, and the boundary behind which it lies unless it is the query's own. */
  record Match(Field field, @Nullable Boundary boundary) {}

  private final Namespace namespace;
  private final Context context;
  private final NamedWindows windows = new NamedWindows();
  private final List<SqlNode> groupingArguments = new ArrayList<>();
  private int reads;
  private boolean aggregates;

  Scope(Namespace namespace, Context context) {
    this.namespace = namespace;
    this.context = context;
  }

  Namespace namespace() {
    return namespace;
  }

  Context context() {
    return context;
  }

  NamedWindows windows() {
    return windows;
  }

  /** What GROUPING has been asked about, which can be checked once the keys are known. */
  List<SqlNode> groupingArguments() {
    return groupingArguments;
  }

  /** How often a name has been resolved to one of this scope's columns. */
  int reads() {
    return reads;
  }

  void countRead() {
    reads++;
  }

  boolean hasAggregates() {
    return aggregates;
  }

  void addAggregate() {
    aggregates = true;
  }

  /** This scope and those around it, from the inside out. */
  List<Scope> chain() {
    List<Scope> chain = new ArrayList<>(List.of(this));
    for (Boundary out = context.boundary(); out != null; out = out.outside().context.boundary()) {
      chain.add(out.outside());
    }
    return chain;
  }

  /** The innermost column that the name can mean, or null. Fails if there are two. */
  @Nullable Match find(SqlIdentifier name, Source source) {
    List<String> qualifier = qualifier(name);
    Boundary crossed = null;
    for (Scope scope : chain()) {
      List<Field> fields = scope.namespace.fieldsOf(qualifier);
      List<Field> found = fields == null ? List.of() : Namespace.named(last(name), fields);
      if (found.size() > 1) {
        throw source.error(
            ErrorCode.AMBIGUOUS_COLUMN,
            name.getParserPosition(),
            "More than one column is named "
                + Source.quote(last(name))
                + (qualifier.isEmpty() ? ". Say which table's is meant" : ". Give them aliases"));
      }
      if (!found.isEmpty()) {
        return new Match(found.get(0), crossed);
      }
      if (fields != null && !qualifier.isEmpty()) {
        return null;
      }
      crossed = scope.context.boundary();
    }
    return null;
  }

  /** The column that the name means, or whose field it means, or null. */
  @Nullable Match findRoot(SqlIdentifier name, Source source) {
    SizeLimit.NESTING.check(name.names.size());
    Match match = find(name, source);
    return match != null || name.isSimple() ? match : findRoot(name.skipLast(1), source);
  }

  /** The error for a name that {@link #find} did not find. */
  BasaltException unknown(SqlIdentifier name, List<String> aliases, Source source) {
    List<String> qualifier = qualifier(name);
    List<String> tables = new ArrayList<>();
    List<String> columns = new ArrayList<>(aliases);
    boolean knownTable = false;
    for (Scope scope : chain()) {
      scope.namespace.items().stream()
          .map(Namespace.Item::alias)
          .filter(Objects::nonNull)
          .forEach(tables::add);
      List<Field> fields = scope.namespace.fieldsOf(qualifier);
      if (fields != null && !name.isStar() && (!knownTable || qualifier.isEmpty())) {
        knownTable = true;
        fields.forEach(field -> columns.add(field.name()));
      }
    }
    String table = String.join(".", qualifier);
    if (!knownTable) {
      return source.error(
          ErrorCode.UNDEFINED_TABLE,
          name.getParserPosition(),
          "No table named "
              + Source.quote(table)
              + " is in sight here"
              + Name.suggest(table, tables));
    }
    return source.error(
        ErrorCode.UNDEFINED_COLUMN,
        name.getParserPosition(),
        "There is no column "
            + Source.quote(last(name))
            + (qualifier.isEmpty() ? "" : " in " + Source.quote(table))
            + Name.suggest(last(name), columns));
  }

  static List<String> qualifier(SqlIdentifier name) {
    return name.names.subList(0, name.names.size() - 1);
  }

  static String last(SqlIdentifier name) {
    return name.names.get(name.names.size() - 1);
  }
}
