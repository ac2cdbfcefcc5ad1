package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.planner.calcite.UnnestOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.ScalarSyntax;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Takes nested values apart: a list into rows, and a struct into columns. */
final class Unnests {
  static final String NAME = "unnest";

  private final Source source;
  private final Terms terms;
  private final SqlParserPos position;

  Unnests(QueryResolver queries, SqlParserPos position) {
    this.source = queries.source();
    this.terms = queries.terms();
    this.position = position;
  }

  static boolean isPlain(Syntax.Call call) {
    return !call.hasAggregateClauses() && !call.ignoreNulls() && call.window() == null;
  }

  /** The positions of the elements, which are a result of {@link #elements}. */
  Term ordinality(Term elements) {
    return new Term.Node(
        new UnnestOperator(true).call(((SqlCall) terms.node(elements)).getOperandList(), position));
  }

  /** Whether it is a call of generate_series, which gives rows wherever a list would not do. */
  static boolean isSeries(SqlNode written) {
    return Syntax.of(written) instanceof Syntax.Call call
        && call.name().equals(TableFunctions.SERIES);
  }

  Term elements(Term list) {
    SqlNode checked = terms.node(terms.apply(Form.UNNESTED, position, list));
    return new Term.Node(new UnnestOperator(false).call(List.of(checked), position));
  }

  /** UNNEST as a whole select item. With {@code recursive := true} it goes all the way down. */
  void addItem(SelectList items, Syntax.Call call, String alias, ExpressionResolver expressions) {
    List<SqlNode> arguments = call.arguments();
    Boolean recursive = arguments.size() == 1 ? Boolean.FALSE : null;
    if (arguments.size() == 2
        && Syntax.of(arguments.get(1)) instanceof Syntax.Named named
        && named.name().equalsIgnoreCase("recursive")
        && ScalarSyntax.of(named.value()) instanceof Scalar.Value value
        && value.literal().value() instanceof Boolean given) {
      recursive = given;
    }
    if (recursive == null) {
      throw source.error(
          ErrorCode.UNDEFINED_FUNCTION,
          position,
          "Outside FROM, UNNEST takes one list or struct, and perhaps recursive := true");
    }
    Term value = expressions.resolve(arguments.get(0));
    if (terms.isStruct(value)) {
      addFields(items, value, recursive);
      return;
    }
    do {
      value = elements(value);
    } while (recursive && terms.type(value).kind() == TypeKind.LIST);
    if (recursive && terms.isStruct(value)) {
      addFields(items, value, true);
    } else {
      items.add(alias, value);
    }
  }

  void addFields(SelectList items, Term struct, boolean recursive) {
    for (Field field : fields(struct)) {
      Term value = new Term.Node(field.read(position));
      if (recursive && terms.isStruct(value)) {
        addFields(items, value, true);
      } else {
        items.add(field.name(), value);
      }
    }
  }

  List<Field> fields(Term struct) {
    DataType type = terms.type(struct);
    if (type.kind() != TypeKind.STRUCT) {
      throw source.error(
          ErrorCode.TYPE_MISMATCH, position, "Only a struct has fields, not " + type);
    }
    // One node for all the fields, so that a volatile struct is evaluated once.
    Term shared = new Term.Node(terms.node(struct));
    List<Field> fields = new ArrayList<>();
    for (DataType.Field field : type.fields()) {
      int number = fields.size() + 1;
      String name = field.name().isEmpty() ? "element" + number : field.name();
      Term value =
          terms.call(
              "struct_extract",
              position,
              shared,
              new Term.Constant(new Literal(DataType.INTEGER, (long) number), position));
      fields.add(new Field(name, terms.node(value), Name.quoted(name)));
    }
    return fields;
  }
}
