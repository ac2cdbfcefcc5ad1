package dev.basalt.driver.jdbc;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.TableSnapshot;
import java.sql.DatabaseMetaData;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The metadata results about keys and indexes, with the columns and order that JDBC prescribes. */
final class KeyListings {
  static final String ROW_IDENTIFIERS =
      "SCOPE:short COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int BUFFER_LENGTH:int"
          + " DECIMAL_DIGITS:short PSEUDO_COLUMN:short";

  /** One column of an index. Its position there counts from 1. */
  private record Member(TableSnapshot table, Index index, int position) {
    ColumnDefinition column() {
      return table.columns().get(index.columns().get(position - 1));
    }
  }

  private KeyListings() {}

  private static Stream<Member> members(TableSnapshot table, Index index) {
    return IntStream.rangeClosed(1, index.columns().size())
        .mapToObj(position -> new Member(table, index, position));
  }

  private static Stream<Member> members(List<TableSnapshot> tables) {
    return tables.stream()
        .flatMap(table -> table.indexes().stream().flatMap(index -> members(table, index)));
  }

  static MetadataRows primaryKeys(List<TableSnapshot> tables) {
    MetadataRows rows =
        new MetadataRows("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ:short PK_NAME");
    members(tables)
        .filter(member -> member.index().kind() == Index.Kind.PRIMARY_KEY)
        .sorted(Comparator.comparing(member -> member.column().name()))
        .forEachOrdered(
            member -> {
              CatalogListings.addRowFor(member.table(), rows);
              rows.set("COLUMN_NAME", member.column().name());
              rows.set("KEY_SEQ", member.position());
              rows.set("PK_NAME", member.index().name());
            });
    return rows;
  }

  /** No index keeps an order, so none has a direction. */
  static MetadataRows indexes(List<TableSnapshot> tables, boolean onlyUnique) {
    MetadataRows rows =
        new MetadataRows(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE:boolean INDEX_QUALIFIER INDEX_NAME"
                + " TYPE:short ORDINAL_POSITION:short COLUMN_NAME ASC_OR_DESC CARDINALITY:long"
                + " PAGES:long FILTER_CONDITION");
    members(tables)
        .filter(member -> member.index().isUnique() || !onlyUnique)
        .sorted(
            Comparator.comparing((Member member) -> !member.index().isUnique())
                .thenComparing(member -> member.index().name()))
        .forEachOrdered(
            member -> {
              CatalogListings.addRowFor(member.table(), rows);
              rows.set("NON_UNIQUE", !member.index().isUnique());
              rows.set("INDEX_NAME", member.index().name());
              rows.set("TYPE", DatabaseMetaData.tableIndexOther);
              rows.set("ORDINAL_POSITION", member.position());
              rows.set("COLUMN_NAME", member.column().name());
            });
    return rows;
  }

  /** The primary key of the first table, or else its narrowest key, one without NULLs first. */
  static MetadataRows bestRowIdentifier(List<TableSnapshot> tables, boolean allowNullable) {
    MetadataRows rows = new MetadataRows(ROW_IDENTIFIERS);
    if (tables.isEmpty()) {
      return rows;
    }
    TableSnapshot table = tables.get(0);
    Predicate<Index> isNullable =
        key -> members(table, key).anyMatch(member -> member.column().nullable());
    table.indexes().stream()
        .filter(key -> key.isUnique() && (allowNullable || !isNullable.test(key)))
        .min(
            Comparator.comparing((Index key) -> key.kind() != Index.Kind.PRIMARY_KEY)
                .thenComparing(isNullable::test)
                .thenComparing(key -> key.columns().size()))
        .ifPresent(key -> members(table, key).forEach(member -> identify(member.column(), rows)));
    return rows;
  }

  private static void identify(ColumnDefinition column, MetadataRows rows) {
    rows.addRow();
    rows.set("SCOPE", DatabaseMetaData.bestRowSession);
    CatalogListings.describe(column, rows);
    rows.set("PSEUDO_COLUMN", DatabaseMetaData.bestRowNotPseudo);
  }
}
