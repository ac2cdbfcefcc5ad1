package dev.basalt.storage.catalog;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import java.util.ArrayList;
import java.util.List;

/** The rules for creating, finding and dropping schemas. */
public final class Schemas {
  private static final List<String> RESERVED =
      List.of(QualifiedName.TEMPORARY_SCHEMA, "information_schema");

  private Schemas() {}

  public static Catalog create(Catalog catalog, String name, boolean ifNotExists) {
    if (catalog.findSchema(name).isEmpty() && !isReserved(name)) {
      return catalog.withSchema(name);
    }
    if (ifNotExists) {
      return catalog;
    }
    throw ErrorCode.DUPLICATE_SCHEMA.exception(
        "A schema named \"%s\" already exists; choose another name, or use IF NOT EXISTS"
            .formatted(name));
  }

  public static Catalog drop(Catalog catalog, String name, boolean ifExists, boolean cascade) {
    if (isReserved(name) || name.equalsIgnoreCase(QualifiedName.DEFAULT_SCHEMA)) {
      throw ErrorCode.DEPENDENT_OBJECTS.exception(
          "Schema \"%s\" is part of every database, and cannot be dropped".formatted(name));
    }
    if (ifExists && catalog.findSchema(name).isEmpty()) {
      return catalog;
    }
    String schema = require(catalog, name);
    List<Relation> kept = new ArrayList<>();
    for (Relation relation : catalog.relations()) {
      if (!relation.name().schema().equals(schema)) {
        kept.add(relation);
      } else if (!cascade) {
        throw ErrorCode.DEPENDENT_OBJECTS.exception(
            "Schema \"%s\" still holds \"%s\"; drop what it holds first, or use CASCADE"
                .formatted(schema, relation.name().name()));
      }
    }
    List<String> schemas = new ArrayList<>(catalog.schemas());
    schemas.remove(schema);
    return Catalog.defined(schemas, kept);
  }

  /** The name, with its schema spelt as it was created. */
  public static QualifiedName place(Catalog catalog, QualifiedName name) {
    return new QualifiedName(require(catalog, name.schema()), name.name());
  }

  static String require(Catalog catalog, String name) {
    return catalog
        .findSchema(name)
        .orElseThrow(
            () ->
                isReserved(name)
                    ? ErrorCode.INSUFFICIENT_PRIVILEGE.exception(
                        "Schema \"%s\" describes the database, and cannot be changed"
                            .formatted(name))
                    : ErrorCode.UNDEFINED_SCHEMA.exception(
                        "Schema \"%s\" does not exist; check the name, or use CREATE SCHEMA"
                            .formatted(name)));
  }

  private static boolean isReserved(String name) {
    return RESERVED.stream().anyMatch(name::equalsIgnoreCase);
  }
}
