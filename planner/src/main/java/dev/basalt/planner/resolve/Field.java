package dev.basalt.planner.resolve;

import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A column that a FROM clause offers. Two with the same name are still different columns. */
final class Field {
  private final String name;
  private final SqlNode value;
  private final String text;

  /** The text is SQL that selects the column, for writing out a view's star. */
  Field(String name, SqlNode value, String text) {
    this.name = name;
    this.value = value;
    this.text = text;
  }

  String name() {
    return name;
  }

  String text() {
    return text;
  }

  Term term(SqlParserPos position) {
    return new Term.Node(read(position));
  }

  SqlNode read(SqlParserPos position) {
    return value instanceof SqlIdentifier ? value.clone(position) : value;
  }
}
