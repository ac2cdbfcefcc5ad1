package dev.basalt.planner.resolve;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * The aggregates that give JSON, as string_agg of each row's member. Only the front end can tell an
 * argument that is JSON already from plain text.
 */
final class JsonAggregates {
  static final String JOINER = "string_agg";

  private static final Set<String> ARRAYS = Set.of("json_agg", "jsonb_agg", "json_group_array");
  private static final Set<String> OBJECTS =
      Set.of("json_object_agg", "jsonb_object_agg", "json_group_object");

  private final Terms terms;
  private final SqlParserPos position;
  private final boolean isArray;

  JsonAggregates(Terms terms, String name, SqlParserPos position) {
    this.terms = terms;
    this.position = position;
    this.isArray = ARRAYS.contains(name);
  }

  static boolean exists(String name) {
    return ARRAYS.contains(name) || OBJECTS.contains(name);
  }

  int argumentCount() {
    return isArray ? 1 : 2;
  }

  /** One row's element, or key and value. A NULL key gives NULL, and so is left out. */
  Term member(List<Term> arguments) {
    Term json = terms.call("to_json", position, arguments.get(arguments.size() - 1));
    Term value = terms.apply(Form.COALESCE, position, List.of(json, text("null")));
    if (isArray) {
      return value;
    }
    Term key = terms.apply(new Scalar.Cast(DataType.VARCHAR, false), position, arguments.get(0));
    return joined(terms.call("to_json", position, key), text(":"), value);
  }

  Term enclose(Term members) {
    return terms.call(
        "json", position, joined(text(isArray ? "[" : "{"), members, text(isArray ? "]" : "}")));
  }

  private Term joined(Term first, Term second, Term third) {
    return terms.call("||", position, terms.call("||", position, first, second), third);
  }

  private Term text(String value) {
    return new Term.Constant(Literal.text(value), position);
  }
}
