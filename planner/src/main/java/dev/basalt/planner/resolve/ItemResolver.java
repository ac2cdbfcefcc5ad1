package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Parameters;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Resolves the items of a select list. One may stand for several columns, or read one before it.
 */
final class ItemResolver {
  private final QueryResolver queries;
  private final Source source;
  private final Terms terms;
  private final Scope scope;
  private final SelectList items;
  private final ExpressionResolver expressions;
  private final List<ColumnDefinition> targets;

  /** The targets are the columns that an INSERT fills, and otherwise empty. */
  ItemResolver(
      QueryResolver queries, Scope scope, SelectList items, List<ColumnDefinition> targets) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.scope = scope;
    this.items = items;
    this.expressions = new ExpressionResolver(queries, scope).reusing(items, false);
    this.targets = targets;
  }

  void add(SqlNode item) {
    SqlParserPos position = item.getParserPosition();
    if (Syntax.of(item) instanceof Syntax.Star star) {
      addStar(star);
    } else if (!(item instanceof SqlIdentifier name)) {
      SqlCall aliased = (SqlCall) item;
      addAliased(aliased.operand(0), aliased.<SqlIdentifier>operand(1).getSimple(), position);
    } else if (name.isStar()) {
      addStar(new Syntax.Star(name, List.of(), List.of(), List.of(), Source.end(position)));
    } else {
      Scope.Match match = scope.find(name, source);
      items.add(match == null ? Scope.last(name) : match.field().name(), expressions.resolve(name));
    }
  }

  private void addAliased(SqlNode value, String alias, SqlParserPos position) {
    Syntax syntax = Syntax.of(value);
    Unnests unnests = new Unnests(queries, position);
    if (syntax instanceof Syntax.Fields fields) {
      unnests.addFields(items, expressions.resolve(fields.struct()), false);
      return;
    }
    if (syntax instanceof Syntax.Call call
        && call.name().equals(Unnests.NAME)
        && Unnests.isPlain(call)) {
      unnests.addItem(items, call, alias, expressions);
      return;
    }
    Term term = expressions.resolveAsRows(value);
    if (items.size() < targets.size()
        && term instanceof Term.Constant constant
        && Parameters.isUntyped(constant.expr())) {
      term = terms.apply(new Scalar.Assignment(targets.get(items.size()).type()), position, term);
    }
    items.add(alias, term);
  }

  private void addStar(Syntax.Star star) {
    SqlParserPos position = star.star().getParserPosition();
    List<String> qualifier = Scope.qualifier(star.star());
    List<Field> fields = new ArrayList<>(fields(star.star()));
    for (SqlIdentifier name : star.excluded()) {
      List<Field> excluded = chosen(name, fields);
      fields.removeAll(excluded);
    }
    if (fields.isEmpty() && !star.excluded().isEmpty()) {
      throw source.error(ErrorCode.SYNTAX_ERROR, position, "EXCLUDE leaves no column");
    }
    for (Syntax.Replacement replacement : star.replaced()) {
      SqlNode value = terms.node(expressions.resolve(replacement.value()));
      Field old = chosen(replacement.name(), fields).get(0);
      fields.set(fields.indexOf(old), new Field(old.name(), value, "(" + replacement.text() + ")"));
    }
    for (Syntax.Replacement renaming : star.renamed()) {
      Field old = chosen((SqlIdentifier) renaming.value(), fields).get(0);
      fields.set(
          fields.indexOf(old),
          new Field(renaming.name().getSimple(), old.read(position), old.text()));
    }
    items.addAll(fields, position);
    if (scope.namespace().items().stream()
        .anyMatch(item -> item.stored() && (qualifier.isEmpty() || item.isCalled(qualifier)))) {
      queries.stars().add(position, star.end(), fields);
    }
  }

  /** The columns of FROM or of one of its items, or the fields of a struct. */
  private List<Field> fields(SqlIdentifier star) {
    SqlParserPos position = star.getParserPosition();
    List<Field> fields = scope.namespace().fieldsOf(Scope.qualifier(star));
    if (fields == null) {
      Term struct = expressions.struct(star.skipLast(1));
      if (struct == null) {
        throw scope.unknown(star, List.of(), source);
      }
      return new Unnests(queries, position).fields(struct);
    }
    if (fields.isEmpty()) {
      throw source.error(ErrorCode.SYNTAX_ERROR, position, "SELECT * needs a FROM clause");
    }
    return fields;
  }

  /** Those of the star's fields that the name means. There is at least one. */
  private List<Field> chosen(SqlIdentifier name, List<Field> fields) {
    List<Field> found = Namespace.named(Scope.last(name), fields);
    if (!name.isSimple()) {
      found.retainAll(
          Objects.requireNonNullElse(scope.namespace().fieldsOf(Scope.qualifier(name)), List.of()));
    }
    if (found.isEmpty()) {
      throw source.error(
          ErrorCode.UNDEFINED_COLUMN,
          name.getParserPosition(),
          "The * has no column "
              + Source.quote(String.join(".", name.names))
              + Name.suggest(Scope.last(name), fields.stream().map(Field::name).toList()));
    }
    return found;
  }
}
