package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.planner.calcite.FieldNames;
import dev.basalt.planner.parser.ScalarSyntax;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** The items of a SELECT, which its later clauses can name or number. */
final class SelectList {
  private final Terms terms;
  private final List<String> names = new ArrayList<>();
  private final List<SqlNode> nodes = new ArrayList<>();
  private final List<@Nullable Literal> constants = new ArrayList<>();

  SelectList(Terms terms) {
    this.terms = terms;
  }

  int size() {
    return names.size();
  }

  List<String> names() {
    return names;
  }

  void add(String name, Term term) {
    SizeLimit.COLUMNS.check(size() + 1);
    names.add(name);
    nodes.add(terms.node(term));
    constants.add(
        term instanceof Term.Constant constant && constant.expr() instanceof Literal literal
            ? literal
            : null);
  }

  /** The different items that have the name. */
  List<SqlNode> allNamed(SqlIdentifier name) {
    List<SqlNode> found = new ArrayList<>();
    for (int i = 0; name.isSimple() && i < size(); i++) {
      SqlNode node = nodes.get(i);
      if (names.get(i).equalsIgnoreCase(name.getSimple())
          && found.stream().noneMatch(other -> other.equalsDeep(node, Litmus.IGNORE))) {
        found.add(node);
      }
    }
    return found;
  }

  @Nullable SqlNode named(SqlIdentifier name, Source source) {
    List<SqlNode> found = allNamed(name);
    if (found.size() > 1) {
      throw source.error(
          ErrorCode.AMBIGUOUS_COLUMN,
          name.getParserPosition(),
          "More than one result column is named "
              + Source.quote(name.getSimple())
              + ". Use its number");
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** The item that the node numbers, or null if it is not an integer. */
  @Nullable SqlNode atOrdinal(SqlNode node, Source source) {
    if (!(ScalarSyntax.of(node) instanceof Scalar.Value value
        && value.literal().value() instanceof Long ordinal)) {
      return null;
    }
    if (ordinal < 1 || ordinal > size()) {
      throw source.error(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          node.getParserPosition(),
          "There is no result column " + ordinal + ": they are numbered 1 to " + size());
    }
    return nodes.get(ordinal.intValue() - 1);
  }

  /** A SELECT of these items, with no other clause yet. */
  SqlSelect select(SqlParserPos position) {
    SqlNodeList list = new SqlNodeList(position);
    for (int i = 0; i < size(); i++) {
      list.add(SelectResolver.as(nodes.get(i), FieldNames.of(i, names.get(i))));
    }
    return new SqlSelect(
        position, null, list, null, null, null, null, null, null, null, null, null, null);
  }

  ResolvedQuery toQuery(SqlSelect select) {
    return new ResolvedQuery(select, names, constants);
  }
}
