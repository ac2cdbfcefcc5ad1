package dev.basalt.driver.script;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.View;
import dev.basalt.planner.PlanOptions;
import dev.basalt.planner.Planner;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds the views that a view reads, as a catalog that notes what the planner looks up. */
final class ViewInputs implements CatalogSnapshot {
  private final CatalogSnapshot catalog;
  private final Set<QualifiedName> lookedUp = new HashSet<>();

  private ViewInputs(CatalogSnapshot catalog) {
    this.catalog = catalog;
  }

  static List<View> among(List<View> candidates, View view, CatalogSnapshot catalog) {
    Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Token.split(view.sql()).stream().filter(Token::isName).map(Token::name).forEach(words::add);
    List<View> mentioned =
        candidates.stream().filter(other -> words.contains(other.name().name())).toList();
    if (mentioned.isEmpty()) {
      return mentioned;
    }
    // A word may as well be a column, an alias, or a view of another schema.
    ViewInputs inputs = new ViewInputs(catalog);
    try {
      new Planner().plan(view.sql(), inputs, PlanOptions.defaults());
    } catch (BasaltException brokenOrReadsAFile) {
      return mentioned;
    }
    return mentioned.stream().filter(other -> inputs.lookedUp.contains(other.name())).toList();
  }

  @Override
  public long schemaVersion() {
    return catalog.schemaVersion();
  }

  @Override
  public Optional<Relation> find(QualifiedName name) {
    lookedUp.add(name);
    return catalog.find(name);
  }

  @Override
  public List<Relation> relations() {
    return catalog.relations();
  }

  @Override
  public List<String> schemas() {
    return catalog.schemas();
  }
}
