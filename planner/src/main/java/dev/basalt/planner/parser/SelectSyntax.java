package dev.basalt.planner.parser;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A SELECT as it was written, with the clauses that Calcite's node has no room for. */
public final class SelectSyntax extends SqlSelect {
  List<SqlNode> distinctOn = List.of();
  List<WindowSyntax.Definition> windows = List.of();
  boolean distinctSets;

  SelectSyntax(SqlParserPos position) {
    super(
        position,
        null,
        new SqlNodeList(position),
        null,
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

  /** SELECT * FROM the table. The star stands at the keyword that implies it. */
  static SelectSyntax all(SqlNode table, SqlParserPos keyword) {
    SelectSyntax select = new SelectSyntax(keyword);
    select.getSelectList().add(SqlIdentifier.star(keyword));
    select.setFrom(table);
    return select;
  }

  public List<SqlNode> distinctOn() {
    return distinctOn;
  }

  public List<WindowSyntax.Definition> windows() {
    return windows;
  }

  /** Whether GROUP BY DISTINCT drops the grouping sets that are repeated. */
  public boolean distinctSets() {
    return distinctSets;
  }
}
