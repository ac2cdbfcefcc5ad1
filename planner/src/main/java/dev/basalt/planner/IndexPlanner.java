package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.TableName;
import dev.basalt.planner.parser.Tokens;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads and plans CREATE INDEX and DROP INDEX, which alter the index's table. */
final class IndexPlanner {
  private record Found(TableSnapshot table, Index index) {}

  private final Tokens tokens;
  private final Source source;
  private final QueryBinder binder;

  IndexPlanner(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.source = tokens.source();
    this.binder = binder;
  }

  /** Reads what follows the word INDEX. */
  Command create(boolean unique) {
    tokens.accept("concurrently");
    boolean ifNotExists = tokens.accept("if", "not", "exists");
    Name name = tokens.at("on") && !ifNotExists ? new Name("", tokens.offset()) : tokens.name();
    tokens.expect("on");
    TableSnapshot table = binder.table(tokens);
    if (tokens.accept("using")) {
      tokens.name();
    }
    tokens.expect("(");
    Map<String, Name> columns = new LinkedHashMap<>();
    tokens
        .list(this::column)
        .forEach(column -> columns.putIfAbsent(Name.key(column.text()), column));
    tokens.expect(")");
    tokens.refuseAny("include");
    TableElements.nullsAreDistinct(tokens);
    if (tokens.at("where")) {
      throw source.unsupported(tokens.offset(), "An index of some rows only");
    }
    tokens.expectEnd();
    TableDraft draft = new TableDraft(table, source);
    draft.addKey(
        name,
        unique ? Index.Kind.UNIQUE_INDEX : Index.Kind.PLAIN_INDEX,
        List.copyOf(columns.values()));
    return ifNotExists && find(table.name().schema(), name.text()).isPresent()
        ? Command.Sequence.NOTHING
        : draft.alter(binder);
  }

  /** The order is read and changes nothing. */
  private Name column() {
    int offset = tokens.offset();
    Name name = tokens.at("(") ? null : tokens.name();
    if (name == null || tokens.at("(")) {
      throw source.unsupported(offset, "An index of an expression");
    }
    tokens.refuseAny("collate");
    if (!tokens.accept("asc")) {
      tokens.accept("desc");
    }
    if (!tokens.accept("nulls", "first")) {
      tokens.accept("nulls", "last");
    }
    return name;
  }

  /** Reads what follows the word INDEX. */
  Command drop() {
    tokens.accept("concurrently");
    boolean ifExists = tokens.accept("if", "exists");
    List<TableName> names = tokens.list(tokens::tableName);
    // Nothing can depend on an index.
    DependentViews.Policy.read(tokens);
    tokens.expectEnd();
    Map<QualifiedName, TableDraft> drafts = new LinkedHashMap<>();
    for (TableName name : names) {
      Found found =
          binder.path().schemas(name.schema()).stream()
              .flatMap(schema -> find(schema, name.name()).stream())
              .findFirst()
              .orElse(null);
      if (found != null) {
        checkIsIndex(found, name);
        drafts
            .computeIfAbsent(found.table().name(), key -> new TableDraft(found.table(), source))
            .dropIndex(name.name());
      } else if (!ifExists) {
        throw source.error(
            ErrorCode.UNDEFINED_OBJECT,
            name.offset(),
            "There is no index " + Source.quote(name.toString()));
      }
    }
    return Command.Sequence.of(
        drafts.values().stream().<Command>map(draft -> draft.alter(binder)).toList());
  }

  private void checkIsIndex(Found found, TableName name) {
    if (found.index().isConstraint()) {
      throw source.error(
          ErrorCode.DEPENDENT_OBJECTS,
          name.offset(),
          "%s is a constraint of %s. Use ALTER TABLE ... DROP CONSTRAINT"
              .formatted(
                  Source.quote(name.toString()), Source.quote(found.table().name().toString())));
    }
  }

  private Optional<Found> find(String schema, String name) {
    for (Relation relation : binder.path().catalog().relations()) {
      if (relation instanceof TableSnapshot table
          && table.name().schema().equalsIgnoreCase(schema)) {
        for (Index index : table.indexes()) {
          if (index.name().equalsIgnoreCase(name)) {
            return Optional.of(new Found(table, index));
          }
        }
      }
    }
    return Optional.empty();
  }
}
