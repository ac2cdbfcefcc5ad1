package dev.basalt.core.table;

import static dev.basalt.core.table.InformationSchema.CATALOG;

import dev.basalt.core.type.DataType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of {@link InformationSchema}'s views, each by the names of the columns that it fills.
 */
final class CatalogFacts {
  private static final long MICROSECOND_DIGITS = 6;

  private CatalogFacts() {}

  static List<Map<String, Object>> of(String view, CatalogSnapshot catalog) {
    Stream<Relation> relations =
        catalog.relations().stream()
            .sorted(
                Comparator.comparing(
                        (Relation each) -> each.name().schema(), String.CASE_INSENSITIVE_ORDER)
                    .thenComparing(each -> each.name().name(), String.CASE_INSENSITIVE_ORDER));
    Stream<Map<String, Object>> rows =
        switch (view) {
          case "schemata" ->
              Stream.concat(catalog.schemas().stream(), Stream.of(InformationSchema.NAME))
                  .sorted(String.CASE_INSENSITIVE_ORDER)
                  .map(schema -> Map.of("catalog_name", CATALOG, "schema_name", schema));
          case "tables" -> relations.map(CatalogFacts::table);
          case "columns" ->
              relations.flatMap(
                  each -> IntStream.range(0, each.columns().size()).mapToObj(i -> column(each, i)));
          case "views" -> relations.filter(View.class::isInstance).map(each -> view((View) each));
          case "table_constraints" ->
              relations.flatMap(each -> keys(each).map(key -> constraint(each, key)));
          case "key_column_usage", "constraint_column_usage" ->
              relations.flatMap(each -> keys(each).flatMap(key -> keyColumns(each, key)));
          default -> Stream.empty();
        };
    return rows.toList();
  }

  private static Map<String, Object> named(Relation relation) {
    return new HashMap<>(
        Map.of(
            "table_catalog",
            CATALOG,
            "table_schema",
            relation.name().schema(),
            "table_name",
            relation.name().name()));
  }

  private static Map<String, Object> table(Relation relation) {
    Map<String, Object> row = named(relation);
    boolean isTable = relation instanceof TableSnapshot;
    row.put("table_type", isTable ? "BASE TABLE" : "VIEW");
    row.put("is_insertable_into", answer(isTable));
    row.put("is_typed", "NO");
    if (isTable && relation.name().isTemporary()) {
      row.put("table_type", "LOCAL TEMPORARY");
      row.put("commit_action", "PRESERVE");
    }
    return row;
  }

  private static Map<String, Object> column(Relation relation, int position) {
    ColumnDefinition column = relation.columns().get(position);
    Map<String, Object> row = named(relation);
    row.put("column_name", column.name());
    row.put("ordinal_position", position + 1L);
    if (column.defaultSql() != null) {
      row.put("column_default", column.defaultSql());
    }
    row.put("is_nullable", answer(column.nullable()));
    row.put("data_type", column.type().toString());
    row.putAll(precision(column.type()));
    row.putAll(Map.of("is_self_referencing", "NO", "is_identity", "NO", "is_generated", "NEVER"));
    row.put("is_updatable", answer(relation instanceof TableSnapshot));
    return row;
  }

  private static Map<String, Long> precision(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> number(Byte.SIZE, 2, 0);
      case SMALLINT -> number(Short.SIZE, 2, 0);
      case INTEGER -> number(Integer.SIZE, 2, 0);
      case BIGINT -> number(Long.SIZE, 2, 0);
      case DECIMAL -> number(type.precision(), 10, type.scale());
      case REAL -> Map.of("numeric_precision", 24L, "numeric_precision_radix", 2L);
      case DOUBLE -> Map.of("numeric_precision", 53L, "numeric_precision_radix", 2L);
      case DATE -> Map.of("datetime_precision", 0L);
      case TIME, TIMESTAMP, TIMESTAMP_TZ, INTERVAL ->
          Map.of("datetime_precision", MICROSECOND_DIGITS);
      case NULL, BOOLEAN, VARCHAR, VARBINARY, UUID, LIST, STRUCT, MAP -> Map.of();
    };
  }

  private static Map<String, Long> number(long precision, long radix, long scale) {
    return Map.of(
        "numeric_precision", precision, "numeric_precision_radix", radix, "numeric_scale", scale);
  }

  private static Map<String, Object> view(View view) {
    Map<String, Object> row = named(view);
    row.put("view_definition", view.sql());
    row.put("check_option", "NONE");
    Stream.of(
            "updatable",
            "insertable_into",
            "trigger_updatable",
            "trigger_deletable",
            "trigger_insertable_into")
        .forEach(ability -> row.put("is_" + ability, "NO"));
    return row;
  }

  private static Stream<Index> keys(Relation relation) {
    return relation instanceof TableSnapshot table
        ? table.indexes().stream().filter(Index::isConstraint)
        : Stream.empty();
  }

  private static Map<String, Object> constraint(Relation table, Index key) {
    Map<String, Object> row = named(table);
    boolean isPrimary = key.kind() == Index.Kind.PRIMARY_KEY;
    row.put("constraint_catalog", CATALOG);
    row.put("constraint_schema", table.name().schema());
    row.put("constraint_name", key.name());
    row.put("constraint_type", isPrimary ? "PRIMARY KEY" : "UNIQUE");
    row.putAll(Map.of("is_deferrable", "NO", "initially_deferred", "NO", "enforced", "YES"));
    if (!isPrimary) {
      row.put("nulls_distinct", "YES");
    }
    return row;
  }

  private static Stream<Map<String, Object>> keyColumns(Relation table, Index key) {
    return IntStream.range(0, key.columns().size())
        .mapToObj(
            i -> {
              Map<String, Object> row = constraint(table, key);
              row.put("column_name", table.columns().get(key.columns().get(i)).name());
              row.put("ordinal_position", i + 1L);
              return row;
            });
  }

  private static String answer(boolean yes) {
    return yes ? "YES" : "NO";
  }
}
