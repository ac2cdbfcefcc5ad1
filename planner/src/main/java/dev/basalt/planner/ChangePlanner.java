package dev.basalt.planner;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.ChangeReader;
import dev.basalt.planner.parser.ChangeSyntax;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.ChangeResolver;
import dev.basalt.planner.resolve.Columns;
import dev.basalt.planner.resolve.NamedQuery;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Plans INSERT, UPDATE, DELETE and MERGE. */
final class ChangePlanner {
  private final Tokens tokens;
  private final Source source;
  private final QueryBinder binder;
  private final ChangeSyntax change;
  private final TableSnapshot table;

  /** Reads the statement. */
  ChangePlanner(Tokens tokens, QueryBinder binder) {
    CalciteStartup.await();
    this.tokens = tokens;
    this.source = tokens.source();
    this.binder = binder;
    this.change = new ChangeReader(tokens).read();
    this.table = binder.path().table(change.table(), source);
  }

  Command plan() {
    QualifiedName name = table.name();
    if (change.body() instanceof ChangeSyntax.Delete delete) {
      return new Command.Delete(name, changes(resolver -> resolver.delete(delete)));
    }
    if (change.body() instanceof ChangeSyntax.Update update) {
      return new Command.Change(name, changes(resolver -> resolver.update(update)), false);
    }
    if (change.body() instanceof ChangeSyntax.Merge merge) {
      return new Command.Change(name, changes(resolver -> resolver.merge(merge)), true);
    }
    ChangeSyntax.Insert insert = (ChangeSyntax.Insert) change.body();
    ChangeSyntax.Conflict conflict = insert.conflict();
    if (conflict == null) {
      return new Command.Insert(name, binder.optimize(rows(insert)));
    }
    Plan plan = changes(resolver -> resolver.upsert(insert, conflict));
    return conflict.clause().action() == ChangeSyntax.Plain.NOTHING
        ? new Command.Insert(name, plan)
        : new Command.Change(name, plan, true);
  }

  private Plan changes(Function<ChangeResolver, NamedQuery> step) {
    return binder.optimize(
        binder.bind(
            tokens.parameterCount(),
            resolution -> step.apply(new ChangeResolver(resolution, source, change, table))));
  }

  private Plan rows(ChangeSyntax.Insert insert) {
    SqlParserPos position = insert.query().getParserPosition();
    SqlNode query =
        change.with().isEmpty()
            ? insert.query()
            : new SqlWith(position, change.with(), insert.query());
    List<ColumnDefinition> targets = Columns.targets(insert, table, source);
    Plan rows = binder.bind(tokens, query, targets);
    List<String> names = rows.outputs().stream().map(Plan.Output::name).toList();
    List<ColumnDefinition> given =
        Columns.filled(targets, names, table, source, Source.start(position));
    return source.at(position, () -> binder.withDefaults(rows, table, given));
  }
}
