package dev.basalt.driver.jdbc;

import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.InformationSchema;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The metadata results that have rows, with the columns and order that JDBC prescribes. */
final class CatalogListings {
  private static final String TABLE = "TABLE";
  private static final String TEMPORARY = "LOCAL TEMPORARY";
  private static final String VIEW = "VIEW";
  private static final List<String> TABLE_TYPES = List.of(TEMPORARY, TABLE, VIEW);
  private static final Comparator<Relation> BY_NAME =
      Comparator.comparing((Relation each) -> each.name().schema())
          .thenComparing(each -> each.name().name());
  private static final int DECIMAL_RADIX = 10;

  // By JDBC's code, as getTypeInfo lists them.
  static final List<DataType> TYPES =
      List.of(
          DataType.TINYINT,
          DataType.BIGINT,
          DataType.VARBINARY,
          DataType.decimal(DataType.MAX_PRECISION, DataType.MAX_PRECISION),
          DataType.INTEGER,
          DataType.SMALLINT,
          DataType.REAL,
          DataType.DOUBLE,
          DataType.VARCHAR,
          DataType.BOOLEAN,
          DataType.DATE,
          DataType.TIME,
          DataType.TIMESTAMP,
          DataType.INTERVAL,
          DataType.UUID,
          DataType.TIMESTAMP_TZ);

  private CatalogListings() {}

  /** The relations that match, by name. None is in a catalog, so naming one matches none. */
  static List<Relation> matching(
      CatalogSnapshot snapshot,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String name) {
    NamePattern schemas = new NamePattern(schema);
    NamePattern names = new NamePattern(name);
    // Tools that list everything would take these for the user's own.
    boolean namesASchema = schema != null && !schema.contains("%");
    return Stream.concat(
            snapshot.relations().stream(),
            namesASchema ? InformationSchema.views().stream() : Stream.<Relation>empty())
        .filter(each -> isNoCatalog(catalog) && schemas.matches(each.name().schema()))
        .filter(each -> names.matches(each.name().name()))
        .sorted(BY_NAME)
        .toList();
  }

  /** The tables of a name that is no pattern. A null schema or name matches any. */
  static List<TableSnapshot> named(
      CatalogSnapshot snapshot,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String name) {
    return snapshot.relations().stream()
        .filter(each -> isNoCatalog(catalog) && each instanceof TableSnapshot)
        .filter(each -> schema == null || schema.equalsIgnoreCase(each.name().schema()))
        .filter(each -> name == null || name.equalsIgnoreCase(each.name().name()))
        .sorted(BY_NAME)
        .map(TableSnapshot.class::cast)
        .toList();
  }

  private static String typeOf(Relation relation) {
    if (relation instanceof View) {
      return VIEW;
    }
    return relation.name().isTemporary() ? TEMPORARY : TABLE;
  }

  static boolean isNoCatalog(@Nullable String catalog) {
    return catalog == null || catalog.isEmpty();
  }

  static MetadataRows schemas(
      CatalogSnapshot snapshot, @Nullable String catalog, @Nullable String pattern) {
    MetadataRows rows = new MetadataRows("TABLE_SCHEM TABLE_CATALOG");
    NamePattern names = new NamePattern(pattern);
    for (String schema : new TreeSet<>(snapshot.schemas())) {
      if (isNoCatalog(catalog) && names.matches(schema)) {
        rows.addRow();
        rows.set("TABLE_SCHEM", schema);
      }
    }
    return rows;
  }

  static MetadataRows tableTypes() {
    MetadataRows rows = new MetadataRows("TABLE_TYPE");
    for (String type : TABLE_TYPES) {
      rows.addRow();
      rows.set("TABLE_TYPE", type);
    }
    return rows;
  }

  static MetadataRows tables(List<Relation> relations, String @Nullable [] wantedTypes) {
    MetadataRows rows =
        new MetadataRows(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME"
                + " SELF_REFERENCING_COL_NAME REF_GENERATION");
    for (String type : TABLE_TYPES) {
      if (wantedTypes != null && Arrays.stream(wantedTypes).noneMatch(type::equalsIgnoreCase)) {
        continue;
      }
      for (Relation relation : relations) {
        if (type.equals(typeOf(relation))) {
          addRowFor(relation, rows);
          rows.set("TABLE_TYPE", type);
        }
      }
    }
    return rows;
  }

  static MetadataRows columns(List<Relation> relations, @Nullable String pattern) {
    MetadataRows rows =
        new MetadataRows(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int"
                + " BUFFER_LENGTH:int DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS"
                + " COLUMN_DEF SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int"
                + " ORDINAL_POSITION:int IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE"
                + " SOURCE_DATA_TYPE:short IS_AUTOINCREMENT IS_GENERATEDCOLUMN");
    NamePattern names = new NamePattern(pattern);
    for (Relation relation : relations) {
      List<ColumnDefinition> columns = relation.columns();
      for (int i = 0; i < columns.size(); i++) {
        if (names.matches(columns.get(i).name())) {
          addRowFor(relation, rows);
          rows.set("ORDINAL_POSITION", i + 1);
          describe(columns.get(i), rows);
          describeRest(columns.get(i), rows);
        }
      }
    }
    return rows;
  }

  static void addRowFor(Relation relation, MetadataRows rows) {
    rows.addRow();
    rows.set("TABLE_SCHEM", relation.name().schema());
    rows.set("TABLE_NAME", relation.name().name());
  }

  /** Sets what every listing of columns has. */
  static void describe(ColumnDefinition column, MetadataRows rows) {
    JdbcType type = JdbcType.of(column.type());
    rows.set("DATA_TYPE", type.code());
    rows.set("TYPE_NAME", type.name());
    rows.set("COLUMN_NAME", column.name());
    rows.set("COLUMN_SIZE", type.precision());
    if (column.type().isInteger() || column.type().isDecimal() || type.scale() > 0) {
      rows.set("DECIMAL_DIGITS", type.scale());
    }
  }

  private static void describeRest(ColumnDefinition column, MetadataRows rows) {
    JdbcType type = JdbcType.of(column.type());
    if (type.isNumber()) {
      rows.set("NUM_PREC_RADIX", DECIMAL_RADIX);
    }
    if (type.isText()) {
      rows.set("CHAR_OCTET_LENGTH", type.precision());
    }
    String defaultSql = column.defaultSql();
    if (defaultSql != null) {
      rows.set("COLUMN_DEF", defaultSql);
    }
    rows.set(
        "NULLABLE",
        column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls);
    rows.set("IS_NULLABLE", column.nullable() ? "YES" : "NO");
    rows.set("IS_AUTOINCREMENT", "NO");
    rows.set("IS_GENERATEDCOLUMN", "NO");
  }

  static MetadataRows types() {
    MetadataRows rows =
        new MetadataRows(
            "TYPE_NAME DATA_TYPE:int PRECISION:int LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS"
                + " NULLABLE:short CASE_SENSITIVE:boolean SEARCHABLE:short"
                + " UNSIGNED_ATTRIBUTE:boolean FIXED_PREC_SCALE:boolean AUTO_INCREMENT:boolean"
                + " LOCAL_TYPE_NAME MINIMUM_SCALE:short MAXIMUM_SCALE:short SQL_DATA_TYPE:int"
                + " SQL_DATETIME_SUB:int NUM_PREC_RADIX:int");
    for (DataType own : TYPES) {
      JdbcType type = JdbcType.of(own);
      rows.addRow();
      rows.set("DATA_TYPE", type.code());
      rows.set("TYPE_NAME", type.name());
      if (type.isNumber()) {
        rows.set("NUM_PREC_RADIX", DECIMAL_RADIX);
      }
      rows.set("PRECISION", type.precision());
      if (!type.isNumber() && type.code() != Types.BOOLEAN) {
        rows.set(
            "LITERAL_PREFIX",
            type.isText() ? "'" : type.code() == Types.VARBINARY ? "X'" : type.name() + " '");
        rows.set("LITERAL_SUFFIX", "'");
      }
      if (own.isDecimal()) {
        rows.set("CREATE_PARAMS", "precision,scale");
      }
      rows.set("NULLABLE", DatabaseMetaData.typeNullable);
      rows.set("CASE_SENSITIVE", type.isText());
      rows.set(
          "SEARCHABLE",
          type.isText() ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic);
      rows.set("UNSIGNED_ATTRIBUTE", false);
      rows.set("FIXED_PREC_SCALE", own.isDecimal());
      rows.set("AUTO_INCREMENT", false);
      rows.set("MINIMUM_SCALE", own.isDecimal() ? 0 : type.scale());
      rows.set("MAXIMUM_SCALE", type.scale());
    }
    return rows;
  }
}
