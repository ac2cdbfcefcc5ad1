package dev.basalt.planner;

import dev.basalt.core.file.FileTables;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import java.util.List;
import java.util.Optional;

/** A catalog as it would be if one table had other columns, and no rows. It serves for binding. */
record AlteredCatalog(CatalogSnapshot catalog, Relation altered) implements CatalogSnapshot {
  private record EmptyTable(QualifiedName name, List<ColumnDefinition> columns)
      implements TableSnapshot {
    @Override
    public long dataVersion() {
      return 0;
    }

    @Override
    public long rowCount() {
      return 0;
    }

    @Override
    public List<RowGroup> rowGroups() {
      return List.of();
    }

    @Override
    public ColumnStatistics statistics(int column) {
      return new ColumnStatistics(0, 0, null, null, false);
    }

    @Override
    public long bytes() {
      return 0;
    }
  }

  AlteredCatalog(CatalogSnapshot catalog, TableSnapshot table, List<ColumnDefinition> columns) {
    this(catalog, new EmptyTable(table.name(), columns));
  }

  @Override
  public FileTables files() {
    return catalog.files();
  }

  @Override
  public long schemaVersion() {
    return catalog.schemaVersion();
  }

  @Override
  public Optional<Relation> find(QualifiedName name) {
    return catalog.find(name).map(this::current);
  }

  @Override
  public List<Relation> relations() {
    return catalog.relations().stream().map(this::current).toList();
  }

  @Override
  public List<String> schemas() {
    return catalog.schemas();
  }

  private Relation current(Relation relation) {
    return relation.name().equals(altered.name()) ? altered : relation;
  }
}
