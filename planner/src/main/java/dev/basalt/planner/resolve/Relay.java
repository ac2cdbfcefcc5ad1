package dev.basalt.planner.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * A query that passes on fields of a FROM clause, and computes one more.
 *
 * @param fields what its first columns hold
 */
record Relay(ResolvedQuery query, List<Field> fields) {
  /** A reading of the query: what now stands for each field, and the one that was computed. */
  record Read(FromResolver.From from, Map<Field, Field> passed, Field computed) {}

  static Relay of(
      Terms terms,
      FromResolver.From from,
      @Nullable Term where,
      List<Field> fields,
      String name,
      Term value,
      SqlParserPos position) {
    List<String> names = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    for (Field field : fields) {
      names.add(field.name());
      values.add(field.term(position));
    }
    names.add(name);
    values.add(value);
    return new Relay(Layers.query(terms, from.node(), where, names, values, position), fields);
  }

  /** The item of FROM gives the query's rows. */
  Read read(FromResolver.From item) {
    List<Field> columns = item.namespace().fields();
    Map<Field, Field> passed = new HashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      passed.put(fields.get(i), columns.get(i));
    }
    return new Read(item, passed, columns.get(fields.size()));
  }
}
