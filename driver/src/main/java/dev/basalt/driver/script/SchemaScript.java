package dev.basalt.driver.script;

import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.session.Session;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The statements that would make a database's schemas, tables, indexes and views again. */
public final class SchemaScript {
  private final CatalogSnapshot catalog;
  private final List<String> statements = new ArrayList<>();
  private final List<View> unwrittenViews = new ArrayList<>();

  private SchemaScript(CatalogSnapshot catalog) {
    this.catalog = catalog;
  }

  /**
   * The statements, in an order in which they can run, for what passes a test of its schema and
   * name. A schema is itself tested with the empty name.
   */
  public static List<String> of(Session session, BiPredicate<String, String> wanted) {
    CatalogSnapshot catalog = session.catalog();
    List<Relation> relations =
        catalog.relations().stream()
            .filter(relation -> wanted.test(relation.name().schema(), relation.name().name()))
            .sorted(Comparator.comparing(r -> r.name().toString(), String.CASE_INSENSITIVE_ORDER))
            .toList();
    SchemaScript script = new SchemaScript(catalog);
    for (String schema : catalog.schemas()) {
      if (wanted.test(schema, "")
          || relations.stream().anyMatch(each -> each.name().schema().equalsIgnoreCase(schema))) {
        script.addSchema(schema);
      }
    }
    for (Relation relation : relations) {
      if (relation instanceof TableSnapshot table) {
        script.addTable(table);
      } else {
        script.unwrittenViews.add((View) relation);
      }
    }
    while (!script.unwrittenViews.isEmpty()) {
      script.addView(script.unwrittenViews.get(0));
    }
    return script.statements;
  }

  private void addSchema(String schema) {
    if (!schema.equalsIgnoreCase(QualifiedName.DEFAULT_SCHEMA)
        && !schema.equalsIgnoreCase(QualifiedName.TEMPORARY_SCHEMA)) {
      statements.add("CREATE SCHEMA " + SqlNames.quote(schema) + ";");
    }
  }

  private void addTable(TableSnapshot table) {
    StringJoiner parts = new StringJoiner(",\n  ", create("TABLE", table) + " (\n  ", "\n);");
    table.columns().forEach(column -> parts.add(column(column)));
    List<String> indexes = new ArrayList<>();
    for (Index index : table.indexes()) {
      String name = SqlNames.quote(index.name());
      String columns = names(index.columns().stream().map(table.columns()::get));
      if (index.isConstraint()) {
        String kind = index.kind() == Index.Kind.PRIMARY_KEY ? "PRIMARY KEY" : "UNIQUE";
        parts.add("CONSTRAINT %s %s %s".formatted(name, kind, columns));
      } else {
        indexes.add(
            "CREATE %sINDEX %s ON %s %s;"
                .formatted(index.isUnique() ? "UNIQUE " : "", name, name(table), columns));
      }
    }
    statements.add(parts.toString());
    statements.addAll(indexes);
  }

  private static String column(ColumnDefinition column) {
    return SqlNames.quote(column.name())
        + " "
        + type(column.type())
        + (column.nullable() ? "" : " NOT NULL")
        + (column.defaultSql() == null ? "" : " DEFAULT " + column.defaultSql());
  }

  /** Unlike the type's own text, this quotes the names of fields. */
  private static String type(DataType type) {
    return switch (type.kind()) {
      case LIST -> type(type.elementType()) + "[]";
      case MAP -> "MAP(" + type(type.keyType()) + ", " + type(type.valueType()) + ")";
      case STRUCT ->
          type.fields().stream()
              .map(field -> SqlNames.quote(field.name()) + " " + type(field.type()))
              .collect(Collectors.joining(", ", "STRUCT(", ")"));
      default -> type.toString();
    };
  }

  /** Writes first the views that it reads. */
  private void addView(View view) {
    if (!unwrittenViews.remove(view)) {
      return;
    }
    ViewInputs.among(unwrittenViews, view, catalog).forEach(this::addView);
    statements.add(
        "%s %s AS\n%s;"
            .formatted(create("VIEW", view), names(view.columns().stream()), view.sql()));
  }

  private static String create(String kind, Relation relation) {
    return "CREATE "
        + (relation.name().isTemporary() ? "TEMPORARY " : "")
        + kind
        + " "
        + name(relation);
  }

  private static String name(Relation relation) {
    QualifiedName name = relation.name();
    return name.isTemporary()
        ? SqlNames.quote(name.name())
        : SqlNames.quote(name.schema(), name.name());
  }

  private static String names(Stream<ColumnDefinition> columns) {
    return columns
        .map(column -> SqlNames.quote(column.name()))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
