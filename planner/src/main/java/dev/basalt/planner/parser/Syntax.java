package dev.basalt.planner.parser;

import dev.basalt.core.ir.Literal;
import java.util.List;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** What a node of the syntax tree says, where Calcite has no node that says it. */
public sealed interface Syntax {
  /** What the node says, or null if it is some other kind of node. */
  static @Nullable Syntax of(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator() instanceof Carrier carrier
        ? carrier.syntax
        : null;
  }

  /** The fields of a row, or any other expression alone. */
  static List<SqlNode> fields(SqlNode node) {
    return node.getKind() == SqlKind.ROW ? ((SqlCall) node).getOperandList() : List.of(node);
  }

  /** A node that says this. Its operands are for a walk that looks for columns. */
  default SqlNode node(List<SqlNode> operands, SqlParserPos position) {
    return new SqlBasicCall(new Carrier(this), operands, position);
  }

  /** The operator of such a node. */
  final class Carrier extends SqlSpecialOperator {
    private final Syntax syntax;

    private Carrier(Syntax syntax) {
      super("syntax", SqlKind.OTHER);
      this.syntax = syntax;
    }
  }

  /** A call by name, with all that may follow its arguments. */
  record Call(
      String name,
      List<SqlNode> arguments,
      boolean distinct,
      List<SqlNode> order,
      boolean withinGroup,
      @Nullable SqlNode filter,
      boolean ignoreNulls,
      @Nullable WindowSyntax window)
      implements Syntax {
    public static Call plain(String name, List<SqlNode> arguments) {
      return new Call(name, arguments, false, List.of(), false, null, false, null);
    }

    /** Whether it has DISTINCT, an order or FILTER. */
    public boolean hasAggregateClauses() {
      return distinct || !order.isEmpty() || filter != null;
    }
  }

  /** An argument written as {@code name := value}. */
  record Named(String name, SqlNode value) implements Syntax {}

  /** A star with EXCLUDE, REPLACE or RENAME, which ends at the offset. */
  record Star(
      SqlIdentifier star,
      List<SqlIdentifier> excluded,
      List<Replacement> replaced,
      List<Replacement> renamed,
      int end)
      implements Syntax {}

  /** {@code value AS name} after a star, and the text of the value. */
  record Replacement(SqlNode value, String text, SqlIdentifier name) {}

  /** {@code (struct).*}. */
  record Fields(SqlNode struct) implements Syntax {}

  /** {@code ARRAY(query)}. */
  record ArrayQuery(SqlNode query) implements Syntax {}

  /**
   * A scalar subquery that reads a list, which belongs to the query around it, as {@link
   * GivenList}.
   */
  record OverList(SqlNode list, SqlNode query) implements Syntax {}

  /** The list of the nearest {@link OverList}. */
  record GivenList() implements Syntax {}

  /** The body of a lambda, which cannot see the other elements. */
  record PerElement(SqlNode value) implements Syntax {}

  /** The key of GROUP BY ALL or ORDER BY ALL. */
  record All() implements Syntax {}

  /** The count of FETCH ... WITH TIES. */
  record WithTies(SqlNode count) implements Syntax {}

  /** A WITH query that is marked MATERIALIZED or NOT MATERIALIZED. */
  record Hinted(SqlNode query, boolean materialized) implements Syntax {}

  /** A path in FROM. */
  record File(String path) implements Syntax {}

  /** A function in FROM, WITH ORDINALITY. */
  record Ordinality(SqlNode function) implements Syntax {}

  /** A sample of a FROM item: a percentage of its rows, or a number of them. */
  record Sample(SqlNode table, Literal size, boolean percent, @Nullable Literal seed)
      implements Syntax {}

  /** PIVOT. With no groups, the rows are grouped by every column that it does not read. */
  record Pivot(SqlNode table, List<Measure> measures, List<Axis> axes, List<SqlNode> groups)
      implements Syntax {}

  /** An aggregate that PIVOT computes, and what it adds to its columns' names, if anything. */
  record Measure(SqlNode value, @Nullable String suffix) {}

  /** Expressions, and the values of them that become columns. */
  record Axis(List<SqlNode> keys, List<Entry> entries) {}

  /** The values behind one of PIVOT's columns, or the columns behind one of UNPIVOT's rows. */
  record Entry(List<SqlNode> values, String label) {}

  /** UNPIVOT, with the names of the columns that it makes. */
  record Unpivot(
      SqlNode table, String label, List<String> values, List<Entry> entries, boolean includeNulls)
      implements Syntax {}
}
