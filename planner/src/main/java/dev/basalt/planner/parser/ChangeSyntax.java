package dev.basalt.planner.parser;

import java.util.List;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/**
 * An INSERT, UPDATE, DELETE or MERGE as it was written.
 *
 * @param with the items of a WITH clause before it
 */
public record ChangeSyntax(SqlNodeList with, TableName table, @Nullable Name alias, Body body) {
  /** A join as it would be written, for its type and its condition, which may be absent. */
  public static SqlJoin join(SqlNode other, JoinType type, @Nullable SqlNode condition) {
    return ParserActions.join(other, false, type, other, condition, other.getParserPosition());
  }

  /** What follows the table. */
  public sealed interface Body {}

  /** Where an INSERT's values go. */
  public enum Mapping {
    BY_POSITION,
    BY_NAME,
    /** DEFAULT VALUES, whose query is VALUES (DEFAULT). */
    DEFAULTS
  }

  /** INSERT. The columns are empty unless it lists them. */
  public record Insert(
      List<Name> columns, Mapping mapping, SqlNode query, @Nullable Conflict conflict)
      implements Body {}

  /** UPDATE. */
  public record Update(
      List<Assignment> assignments, @Nullable SqlNode from, @Nullable SqlNode where)
      implements Body {}

  /** DELETE. */
  public record Delete(@Nullable SqlNode using, @Nullable SqlNode where) implements Body {}

  /** MERGE. The condition is an expression, or the names of USING. */
  public record Merge(SqlNode source, SqlNode condition, List<When> clauses) implements Body {}

  /** One column and an expression or DEFAULT, or several columns and a row of that many values. */
  public record Assignment(List<Name> columns, SqlNode value) {}

  /**
   * ON CONFLICT, OR IGNORE or OR REPLACE, which is what happens to a row that matches on a key.
   *
   * @param columns those of the key, unless it is named as a constraint or not at all
   */
  public record Conflict(List<Name> columns, @Nullable Name constraint, When clause) {}

  /** The sides of a MERGE that a row has. */
  public enum Match {
    BOTH,
    SOURCE_ONLY,
    TARGET_ONLY
  }

  /** A clause of a MERGE. One that writes a row adds it for the source alone, and else updates. */
  public record When(Match match, @Nullable SqlNode condition, Action action, int offset) {}

  /** What follows THEN. */
  public sealed interface Action {}

  /** UPDATE SET, or with no assignments INSERT DEFAULT VALUES. */
  public record Assign(List<Assignment> assignments) implements Action {}

  /** INSERT VALUES. The columns are empty unless it lists them. */
  public record Fill(List<Name> columns, List<SqlNode> values) implements Action {}

  /** An UPDATE or INSERT that takes the source's columns. */
  public record TakeSource(boolean byName) implements Action {}

  /** The actions that write no row. */
  public enum Plain implements Action {
    DELETE,
    NOTHING
  }
}
