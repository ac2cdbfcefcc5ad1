package dev.basalt.planner;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tables with no rows that claim any number, made by planning DDL. */
final class FakeCatalog implements CatalogSnapshot {
  private record Table(QualifiedName name, List<ColumnDefinition> columns, long rowCount)
      implements TableSnapshot {
    @Override
    public long dataVersion() {
      return rowCount;
    }

    @Override
    public List<RowGroup> rowGroups() {
      return List.of();
    }

    @Override
    public ColumnStatistics statistics(int column) {
      return new ColumnStatistics(
          columns.get(column).nullable() ? rowCount : 0, (double) rowCount, null, null, false);
    }

    @Override
    public long bytes() {
      return 0;
    }
  }

  private final Map<QualifiedName, Relation> relations = new HashMap<>();
  private long version;

  FakeCatalog define(String ddl) {
    Command command = plan(ddl);
    if (command instanceof Definition.CreateTable table) {
      return add(table.name().name(), table.columns());
    }
    View view = ((Definition.CreateView) command).view();
    relations.put(view.name(), view);
    version++;
    return this;
  }

  FakeCatalog add(String table, List<ColumnDefinition> columns) {
    relations.put(QualifiedName.of(table), new Table(QualifiedName.of(table), columns, 1_000));
    version++;
    return this;
  }

  void setRowCount(String table, long rows) {
    relations.compute(QualifiedName.of(table), (name, old) -> new Table(name, old.columns(), rows));
  }

  Command plan(String sql) {
    return new Planner().plan(sql, this, PlanOptions.defaults());
  }

  Plan query(String sql) {
    return ((Command.Query) plan(sql)).plan();
  }

  /** The plan before any optimisation. */
  Plan bind(String sql) {
    return PlanningThreads.run(
        () -> {
          Tokens tokens = new Tokens(new Source(sql, null));
          return new QueryBinder(this, PlanOptions.defaults())
              .bind(tokens, QueryBinder.read(tokens), List.of());
        });
  }

  /** The SQLSTATE and message of the error that planning gives. */
  String error(String sql) {
    BasaltException error = assertThrows(BasaltException.class, () -> plan(sql));
    return error.code().sqlState() + " " + error.getMessage();
  }

  @Override
  public long schemaVersion() {
    return version;
  }

  @Override
  public Optional<Relation> find(QualifiedName name) {
    return Optional.ofNullable(relations.get(name));
  }

  @Override
  public List<Relation> relations() {
    return List.copyOf(relations.values());
  }
}
