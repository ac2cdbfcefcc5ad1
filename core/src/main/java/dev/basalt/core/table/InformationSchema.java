package dev.basalt.core.table;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The standard's views of a catalog. A column that says nothing about Basalt is NULL. */
public final class InformationSchema {
  public static final String NAME = "information_schema";

  /**
   * There are no catalogs. With NULL here, the usual joins between the views would find nothing.
   */
  public static final String CATALOG = "";

  private static final String TABLE = "table_catalog table_schema table_name ";
  private static final String CONSTRAINT = "constraint_catalog constraint_schema constraint_name ";

  // A column is text, or with a # after its name an integer.
  private static final List<View> VIEWS =
      List.of(
          view(
              "schemata",
              "catalog_name schema_name schema_owner "
                  + parts("default_character_set")
                  + "sql_path"),
          view(
              "tables",
              TABLE
                  + "table_type self_referencing_column_name reference_generation "
                  + parts("user_defined_type")
                  + "is_insertable_into is_typed commit_action"),
          view(
              "columns",
              TABLE
                  + "column_name ordinal_position# column_default is_nullable data_type "
                  + "character_maximum_length# character_octet_length# numeric_precision# "
                  + "numeric_precision_radix# numeric_scale# datetime_precision# interval_type "
                  + "interval_precision# "
                  + parts("character_set", "collation", "domain", "udt", "scope")
                  + "maximum_cardinality# dtd_identifier is_self_referencing is_identity "
                  + "identity_generation identity_start identity_increment identity_maximum "
                  + "identity_minimum identity_cycle is_generated generation_expression is_updatable"),
          view(
              "views",
              TABLE
                  + "view_definition check_option is_updatable is_insertable_into "
                  + "is_trigger_updatable is_trigger_deletable is_trigger_insertable_into"),
          view(
              "table_constraints",
              CONSTRAINT
                  + TABLE
                  + "constraint_type is_deferrable initially_deferred enforced nulls_distinct"),
          view(
              "key_column_usage",
              CONSTRAINT + TABLE + "column_name ordinal_position# position_in_unique_constraint#"),
          view("constraint_column_usage", TABLE + "column_name " + CONSTRAINT),
          view(
              "referential_constraints",
              CONSTRAINT + parts("unique_constraint") + "match_option update_rule delete_rule"),
          view("check_constraints", CONSTRAINT + "check_clause"),
          view(
              "sequences",
              parts("sequence")
                  + "data_type numeric_precision# numeric_precision_radix# numeric_scale# "
                  + "start_value minimum_value maximum_value increment cycle_option"),
          view(
              "routines",
              parts("specific", "routine")
                  + "routine_type data_type routine_body routine_definition"),
          view(
              "triggers",
              parts("trigger")
                  + "event_manipulation event_object_catalog event_object_schema "
                  + "event_object_table action_statement action_orientation action_timing"));

  private InformationSchema() {}

  /** The views, which have columns and no SQL. */
  public static List<View> views() {
    return VIEWS;
  }

  public static boolean holds(QualifiedName name) {
    return name.schema().equalsIgnoreCase(NAME);
  }

  public static Optional<Relation> find(QualifiedName name) {
    return VIEWS.stream()
        .filter(view -> view.name().equals(name))
        .findFirst()
        .map(Relation.class::cast);
  }

  /** The rows of one of the views, as literals. */
  public static List<List<Expr>> rows(QualifiedName view, CatalogSnapshot catalog) {
    Relation found = find(view).orElseThrow();
    List<List<Expr>> rows = new ArrayList<>();
    for (Map<String, Object> facts : CatalogFacts.of(found.name().name(), catalog)) {
      rows.add(
          found.columns().stream()
              .<Expr>map(column -> new Literal(column.type(), facts.get(column.name())))
              .toList());
    }
    return rows;
  }

  private static String parts(String... objects) {
    return Stream.of(objects)
        .map(object -> object + "_catalog " + object + "_schema " + object + "_name ")
        .collect(Collectors.joining());
  }

  private static View view(String name, String columns) {
    return new View(
        new QualifiedName(NAME, name),
        Stream.of(columns.strip().split(" ", -1))
            .map(
                column ->
                    new ColumnDefinition(
                        column.replace("#", ""),
                        column.endsWith("#") ? DataType.INTEGER : DataType.VARCHAR,
                        true))
            .toList(),
        "");
  }
}
