package dev.basalt.planner.resolve;

import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.ChangeSyntax;
import dev.basalt.planner.parser.Source;
import java.util.List;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Turns a statement that changes rows into a query of those changes. */
public final class ChangeResolver {
  private final QueryResolver queries;
  private final Terms terms;
  private final Context context;
  private final Target target;
  private final SqlParserPos position;

  public ChangeResolver(
      Resolution resolution, Source source, ChangeSyntax change, TableSnapshot table) {
    this.queries = new QueryResolver(resolution, source);
    this.terms = queries.terms();
    this.context = new WithResolver(queries).define(change.with(), Context.TOP);
    this.position = Source.position(change.table().offset());
    this.target = Target.of(queries, table, change.alias(), position);
  }

  /** The id of each row to remove. */
  public NamedQuery delete(ChangeSyntax.Delete delete) {
    FromResolver.From rows = with(delete.using());
    return select(
        rows,
        delete.where(),
        List.of(target.rowId().name()),
        List.of(target.rowId().term(position)));
  }

  public NamedQuery update(ChangeSyntax.Update update) {
    FromResolver.From rows = with(update.from());
    Cells cells = new Cells(queries, new Scope(rows.namespace(), context), "SET");
    List<Term> change = target.update(cells.assign(update.assignments(), target.table()), position);
    return select(rows, update.where(), target.changeColumns(), change);
  }

  public NamedQuery merge(ChangeSyntax.Merge merge) {
    return queries.close(new MergeResolver(queries, context, target, position).merge(merge));
  }

  /** The rows to add if a conflict does nothing, and otherwise changes. */
  public NamedQuery upsert(ChangeSyntax.Insert insert, ChangeSyntax.Conflict conflict) {
    return queries.close(
        new UpsertResolver(queries, context, target, position).resolve(insert, conflict));
  }

  private FromResolver.From with(@Nullable SqlNode others) {
    if (others == null) {
      return target.from();
    }
    return new JoinResolver(queries, context)
        .resolve(
            ChangeSyntax.join(others, JoinType.CROSS, null),
            target.from(),
            new FromResolver(queries, context).resolve(others),
            new Boundary(new Scope(Namespace.EMPTY, context)));
  }

  private NamedQuery select(
      FromResolver.From rows, @Nullable SqlNode where, List<String> names, List<Term> values) {
    Term condition =
        where == null
            ? null
            : ExpressionResolver.condition(
                queries, new Scope(rows.namespace(), context), where, "WHERE");
    return queries.close(Layers.query(terms, rows.node(), condition, names, values, position));
  }
}
