package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.ColumnValues;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Reads the columns and constraints of CREATE TABLE and ALTER TABLE. */
final class TableElements {
  /** PRIMARY KEY or UNIQUE. Its name is empty unless one was given. */
  record Key(Name name, Index.Kind kind, List<Name> columns) {
    void addTo(TableDraft table) {
      table.addKey(name, kind, columns);
    }
  }

  /** A column, with the keys that were declared on it. */
  record Declared(Name name, ColumnDefinition definition, List<Key> keys) {}

  /** A default as it was read and written. */
  record Default(SqlNode expression, String text) {}

  private final Tokens tokens;
  private final Source source;
  private final QueryBinder binder;

  TableElements(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.source = tokens.source();
    this.binder = binder;
  }

  /** Reads the list in parentheses. A key may come before its columns. */
  TableDefinition table(QualifiedName name) {
    TableDraft table = new TableDraft(name, source);
    List<Key> keys = new ArrayList<>();
    int offset = tokens.offset();
    tokens.expect("(");
    do {
      tokens.refuseAny("like");
      if (atConstraint()) {
        keys.add(constraint());
      } else {
        Declared column = column();
        table.add(column.definition(), column.name().offset());
        keys.addAll(column.keys());
      }
      SizeLimit.COLUMNS.check(keys.size());
    } while (tokens.accept(",") && !tokens.at(")"));
    tokens.expect(")");
    keys.forEach(key -> key.addTo(table));
    TableDefinition definition = table.definition();
    if (definition.columns().isEmpty()) {
      throw source.error(ErrorCode.SYNTAX_ERROR, offset, "A table needs a column");
    }
    return definition;
  }

  /** The words that start a table's constraint are not reserved, so they may name a column. */
  boolean atConstraint() {
    return tokens.at("constraint")
        || tokens.at("primary", "key")
        || tokens.at("foreign", "key")
        || tokens.at("unique", "(")
        || tokens.at("unique", "nulls")
        || tokens.at("check", "(");
  }

  Key constraint() {
    Name name = constraintName();
    Index.Kind kind = keyKind();
    if (kind == null) {
      throw tokens.expected("PRIMARY KEY or UNIQUE");
    }
    if (!tokens.at("(")) {
      throw tokens.expected("the key's columns in parentheses");
    }
    Key key = new Key(name, kind, tokens.names());
    timing();
    return key;
  }

  Declared column() {
    Name name = tokens.name();
    DataType type = tokens.type();
    List<Key> keys = new ArrayList<>();
    Boolean nullable = null;
    String defaultSql = null;
    while (true) {
      Name constraint = constraintName();
      int offset = tokens.offset();
      Index.Kind kind = keyKind();
      if (kind != null) {
        keys.add(new Key(constraint, kind, List.of(name)));
        timing();
      } else if (tokens.at("not", "null") || tokens.at("null")) {
        boolean allowed = !tokens.accept("not");
        tokens.expect("null");
        if (nullable != null && nullable != allowed) {
          throw source.error(
              ErrorCode.SYNTAX_ERROR, offset, "A column cannot be both NULL and NOT NULL");
        }
        nullable = allowed;
      } else if (tokens.accept("default")) {
        if (defaultSql != null) {
          throw source.error(ErrorCode.SYNTAX_ERROR, offset, "A column cannot have two defaults");
        }
        defaultSql = checked(defaultValue(), new ColumnDefinition(name.text(), type, true));
      } else if (constraint.text().isEmpty()) {
        break;
      } else {
        throw tokens.expected("NOT NULL, DEFAULT, PRIMARY KEY or UNIQUE");
      }
    }
    tokens.refuseAny("generated", "as", "collate", "auto_increment", "autoincrement", "identity");
    return new Declared(
        name,
        new ColumnDefinition(name.text(), type, nullable == null || nullable, defaultSql),
        keys);
  }

  /** Reads what follows DEFAULT. */
  Default defaultValue() {
    int start = tokens.offset();
    return new Default(expression("A default"), source.text().substring(start, tokens.endOffset()));
  }

  /** The text to store, if the value can be the column's default. */
  String checked(Default value, ColumnDefinition column) {
    new ColumnValues(binder.resolution(), source).checkDefault(value.expression(), column);
    return value.text();
  }

  /** Reads an expression that can have no parameter. */
  SqlNode expression(String what) {
    CalciteStartup.await();
    int start = tokens.offset();
    SqlNode value = tokens.expression();
    if (tokens.parameterCount() > 0) {
      throw source.error(ErrorCode.SYNTAX_ERROR, start, what + " cannot have parameters");
    }
    return value;
  }

  private Name constraintName() {
    return tokens.accept("constraint") ? tokens.name() : new Name("", tokens.offset());
  }

  /** Reads the words that start a key, if they come next. Refuses what would not be enforced. */
  private Index.@Nullable Kind keyKind() {
    if (tokens.at("check") || tokens.at("foreign", "key") || tokens.at("references")) {
      throw source.error(
          ErrorCode.NOT_SUPPORTED,
          tokens.offset(),
          (tokens.at("check") ? "CHECK" : "FOREIGN KEY")
              + " is not supported, since it would not be enforced. Leave it out");
    }
    if (tokens.accept("primary", "key")) {
      return Index.Kind.PRIMARY_KEY;
    }
    if (!tokens.accept("unique")) {
      return null;
    }
    nullsAreDistinct(tokens);
    return Index.Kind.UNIQUE_CONSTRAINT;
  }

  static void nullsAreDistinct(Tokens tokens) {
    if (tokens.at("nulls", "not")) {
      throw tokens.source().unsupported(tokens.offset(), "NULLS NOT DISTINCT");
    }
    tokens.accept("nulls", "distinct");
  }

  private void timing() {
    tokens.accept("not", "deferrable");
    tokens.accept("initially", "immediate");
    if (tokens.at("deferrable")
        || tokens.at("initially", "deferred")
        || tokens.at("not", "enforced")) {
      throw source.unsupported(tokens.offset(), "A key that is not checked by each statement");
    }
  }
}
