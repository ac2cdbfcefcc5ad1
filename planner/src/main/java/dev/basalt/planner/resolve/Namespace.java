package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names that a FROM clause, or a part of one, offers.
 *
 * @param fields what a bare name or a star can mean, in which USING has merged its columns
 */
record Namespace(List<Item> items, List<Field> fields) {
  static final Namespace EMPTY = new Namespace(List.of(), List.of());

  /**
   * A table or subquery.
   *
   * @param schema present if the item goes by its own name in the catalog
   * @param stored whether its columns come from the catalog, and so may change
   * @param isValue whether it is a function of one column, for which its alias alone stands
   */
  record Item(
      @Nullable String schema,
      @Nullable String alias,
      List<Field> fields,
      boolean stored,
      boolean isValue) {
    Item(@Nullable String schema, @Nullable String alias, List<Field> fields, boolean stored) {
      this(schema, alias, fields, stored, false);
    }

    /** Tables of one name can stand together if their schemas tell them apart. */
    boolean clashesWith(Item other) {
      return alias != null
          && alias.equalsIgnoreCase(other.alias)
          && (schema == null || other.schema == null || schema.equalsIgnoreCase(other.schema));
    }

    boolean isCalled(List<String> qualifier) {
      String last = qualifier.get(qualifier.size() - 1);
      return last.equalsIgnoreCase(alias)
          && (qualifier.size() == 1
              || (qualifier.size() == 2 && qualifier.get(0).equalsIgnoreCase(schema)));
    }
  }

  static Namespace of(Item item) {
    return new Namespace(List.of(item), item.fields());
  }

  /** The fields behind a qualifier, or all for none. Null if no item has that name. */
  @Nullable List<Field> fieldsOf(List<String> qualifier) {
    if (qualifier.isEmpty()) {
      return fields;
    }
    List<Field> found = null;
    for (Item item : items) {
      if (item.isCalled(qualifier)) {
        found =
            found == null
                ? item.fields()
                : Stream.concat(found.stream(), item.fields().stream()).toList();
      }
    }
    return found;
  }

  /** Every field that any name reaches. */
  List<Field> allFields() {
    return Stream.concat(fields.stream(), items.stream().flatMap(item -> item.fields().stream()))
        .distinct()
        .toList();
  }

  /** The same names for other fields. */
  Namespace replace(Map<Field, Field> others) {
    UnaryOperator<List<Field>> replace =
        old -> old.stream().map(field -> requireNonNull(others.get(field))).toList();
    return new Namespace(
        items.stream()
            .map(
                item ->
                    new Item(
                        item.schema(),
                        item.alias(),
                        replace.apply(item.fields()),
                        item.stored(),
                        item.isValue()))
            .toList(),
        replace.apply(fields));
  }

  boolean isStored() {
    return items.stream().anyMatch(Item::stored);
  }

  static List<Field> named(String name, List<Field> fields) {
    List<Field> found = new ArrayList<>(1);
    for (Field field : fields) {
      if (field.name().equalsIgnoreCase(name)) {
        found.add(field);
      }
    }
    return found;
  }
}
