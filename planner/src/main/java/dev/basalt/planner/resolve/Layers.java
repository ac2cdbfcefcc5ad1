package dev.basalt.planner.resolve;

import dev.basalt.core.ir.Literal;
import dev.basalt.planner.calcite.FieldNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * A SELECT under construction, on which others can be stacked to filter or number its results. The
 * values that it carries keep their places from layer to layer.
 */
final class Layers {
  private final QueryResolver queries;
  private final SqlParserPos position;
  private final List<String> names;
  private final List<SqlNode> values;
  private SqlSelect top;

  /** The items are expressions of the SELECT, which has no select list yet. */
  Layers(QueryResolver queries, SqlSelect bottom, SelectList items) {
    this.queries = queries;
    this.position = bottom.getParserPosition();
    this.names = List.copyOf(items.names());
    this.values = new ArrayList<>(items.nodes());
    this.top = bottom;
  }

  static SqlSelect select(@Nullable SqlNode from, SqlParserPos position) {
    return new SqlSelect(
        position,
        null,
        new SqlNodeList(position),
        from,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /** A SELECT of the values. Unlike a select list, it may be wider than a table can be. */
  static ResolvedQuery query(
      Terms terms,
      @Nullable SqlNode from,
      @Nullable Term where,
      List<String> names,
      List<Term> values,
      SqlParserPos position) {
    SqlSelect select = select(from, position);
    if (where != null) {
      select.setWhere(terms.condition(where, position));
    }
    for (int i = 0; i < names.size(); i++) {
      select
          .getSelectList()
          .add(SelectResolver.as(terms.node(values.get(i)), FieldNames.of(i, names.get(i))));
    }
    return new ResolvedQuery(select, names, Collections.nCopies(names.size(), null));
  }

  SqlSelect top() {
    return top;
  }

  /** Carries an expression of the top layer, and gives its place. */
  int carry(SqlNode value) {
    int place = Trees.indexOf(values, value);
    if (place < 0) {
      values.add(value);
    }
    return place < 0 ? values.size() - 1 : place;
  }

  /** What the top layer has for the value in this place. */
  SqlNode value(int place) {
    return values.get(place);
  }

  /** Adds a layer that reads the results of the one before. */
  void stack() {
    String name = queries.resolution().name(complete(values.size()));
    top = select(SelectResolver.as(top, name), position);
    for (int i = 0; i < values.size(); i++) {
      values.set(i, new SqlIdentifier(List.of(name, field(i)), position));
    }
  }

  /** Adds a layer with the rows for which a condition of the top layer is true. */
  void keep(Term condition) {
    values.add(queries.terms().condition(condition, position));
    stack();
    top.setWhere(values.remove(values.size() - 1));
  }

  /** The query, whose columns are the items. */
  ResolvedQuery finish(List<@Nullable Literal> constants) {
    return new ResolvedQuery(complete(names.size()), names, constants);
  }

  ResolvedQuery finish() {
    return finish(Collections.nCopies(names.size(), null));
  }

  private SqlSelect complete(int count) {
    for (int i = 0; i < count; i++) {
      top.getSelectList().add(SelectResolver.as(values.get(i), field(i)));
    }
    return top;
  }

  private String field(int place) {
    return FieldNames.of(place, place < names.size() ? names.get(place) : "value");
  }
}
