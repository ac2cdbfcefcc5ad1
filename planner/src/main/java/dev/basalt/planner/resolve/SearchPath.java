package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.InformationSchema;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a schema to the names that are written without one. */
public final class SearchPath {
  private final CatalogSnapshot catalog;
  private final String current;
  private final List<String> schemas;

  private SearchPath(CatalogSnapshot catalog, String current, List<String> schemas) {
    this.catalog = catalog;
    this.current = current;
    this.schemas = schemas;
  }

  /** The path of a statement: temporary names, the current schema's, and then main's. */
  public static SearchPath of(CatalogSnapshot catalog, String current) {
    return new SearchPath(
        catalog,
        current,
        List.of(QualifiedName.TEMPORARY_SCHEMA, current, QualifiedName.DEFAULT_SCHEMA));
  }

  /** The path of a view's stored text, in which any schema but main is written out. */
  SearchPath stored() {
    return new SearchPath(catalog, current, List.of(QualifiedName.DEFAULT_SCHEMA));
  }

  public CatalogSnapshot catalog() {
    return catalog;
  }

  public String current() {
    return current;
  }

  /** The schemas in which to look for something that was written with this one, or with none. */
  public List<String> schemas(@Nullable String written) {
    return written == null ? schemas : List.of(written);
  }

  public Optional<Relation> lookUp(TableName name) {
    for (String schema : schemas(name.schema())) {
      QualifiedName qualified = new QualifiedName(schema, name.name());
      Optional<Relation> found =
          InformationSchema.find(qualified).or(() -> catalog.find(qualified));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Fails with 42P01, suggesting the nearest of the catalog's names and the others. */
  public Relation find(TableName name, List<String> others, Source source) {
    return lookUp(name)
        .orElseThrow(
            () ->
                source.error(
                    ErrorCode.UNDEFINED_TABLE,
                    name.offset(),
                    "There is no table or view "
                        + Source.quote(name.toString())
                        + suggestion(name, others)));
  }

  private String suggestion(TableName name, List<String> others) {
    List<Relation> relations = new ArrayList<>(catalog.relations());
    relations.addAll(InformationSchema.views());
    List<String> known = new ArrayList<>(others);
    for (Relation relation : relations) {
      QualifiedName each = relation.name();
      if (schemas(name.schema()).stream().anyMatch(each.schema()::equalsIgnoreCase)) {
        known.add(each.name());
      } else if (each.name().equalsIgnoreCase(name.name())) {
        return "; did you mean " + Source.quote(each.schema() + "." + each.name()) + "?";
      }
    }
    return Name.suggest(name.name(), known);
  }

  /** Finds a table that is to change. */
  public TableSnapshot table(TableName name, Source source) {
    if (find(name, List.of(), source) instanceof TableSnapshot table) {
      return table;
    }
    throw source.error(
        ErrorCode.WRONG_OBJECT_TYPE,
        name.offset(),
        Source.quote(name.toString()) + " is a view, and this statement needs a table");
  }

  /** The name of something new. */
  public QualifiedName qualify(TableName name) {
    return new QualifiedName(Objects.requireNonNullElse(name.schema(), current), name.name());
  }

  /** A schema's name as it was first spelt. Fails with 3F000 if there is none. */
  public String schema(Name name, Source source) {
    List<String> known = new ArrayList<>(catalog.schemas());
    known.addAll(List.of(InformationSchema.NAME, QualifiedName.TEMPORARY_SCHEMA));
    return known.stream()
        .filter(name.text()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                source.error(
                    ErrorCode.UNDEFINED_SCHEMA,
                    name.offset(),
                    "There is no schema "
                        + Source.quote(name.text())
                        + Name.suggest(name.text(), known)));
  }
}
