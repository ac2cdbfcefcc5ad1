package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.planner.parser.ScalarSyntax;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** The items of a SELECT, which its later clauses can name or number. */
final class SelectList {
  private final Terms terms;
  private final List<String> names = new ArrayList<>();
  private final List<SqlNode> nodes = new ArrayList<>();
  private final List<@Nullable Literal> constants = new ArrayList<>();

  private int reusedNodes;

  SelectList(Terms terms) {
    this.terms = terms;
  }

  int size() {
    return names.size();
  }

  List<String> names() {
    return names;
  }

  List<SqlNode> nodes() {
    return nodes;
  }

  /** For each item, the literal that it is, or null. */
  List<@Nullable Literal> constants() {
    return constants;
  }

  /**
   * Counts an item that is read again. Items that each read the last twice would double in size.
   */
  void countReuse(SqlNode item) {
    reusedNodes = Trees.count(item, reusedNodes, 0);
  }

  void addAll(List<Field> fields, SqlParserPos position) {
    fields.forEach(field -> add(field.name(), new Term.Node(field.read(position))));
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
}
