package dev.basalt.planner.resolve;

import dev.basalt.core.table.QualifiedName;
import dev.basalt.planner.calcite.FieldNames;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.TableName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** What the names in one text turned out to mean. */
final class References {
  /** A use of a table or view. */
  record Use(TableName written, QualifiedName meant) {}

  private final NavigableMap<Integer, Use> uses = new TreeMap<>();
  private final List<SqlNode> queries = new ArrayList<>();

  void add(TableName written, QualifiedName meant) {
    uses.put(written.offset(), new Use(written, meant));
  }

  void add(SqlNode resolvedQuery) {
    queries.add(resolvedQuery);
  }

  /** In the order of the text. */
  Collection<Use> uses() {
    return uses.values();
  }

  /** Each column that is read, by its item and its name, whatever its position in that item. */
  List<String> columns() {
    List<String> columns = new ArrayList<>();
    queries.forEach(query -> addColumns(query, columns));
    return columns;
  }

  private static void addColumns(@Nullable SqlNode node, List<String> columns) {
    if (node instanceof SqlIdentifier name && name.names.size() == 2) {
      columns.add(name.names.get(0) + "." + Name.key(FieldNames.shown(name.names.get(1), "")));
    } else if (node instanceof SqlNodeList list) {
      list.forEach(item -> addColumns(item, columns));
    } else if (node instanceof SqlCall call) {
      call.getOperandList().forEach(operand -> addColumns(operand, columns));
    }
  }
}
