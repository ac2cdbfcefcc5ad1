package dev.basalt.planner;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.NamedQuery;
import dev.basalt.planner.resolve.ViewText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The views that read something which is to be dropped or altered. A view finds its tables and
 * columns by name whenever it is read, so nothing records what it depends on.
 */
final class DependentViews {
  /** What a statement says is to become of a view that it breaks. */
  enum Policy {
    /** The view stays, and fails when it is read. */
    LEAVE,
    RESTRICT,
    CASCADE;

    static Policy read(Tokens tokens) {
      return tokens.accept("cascade") ? CASCADE : tokens.accept("restrict") ? RESTRICT : LEAVE;
    }
  }

  /** A view that binds: what its names mean, and the columns that it gives. */
  private record Bound(List<String> meaning, List<ColumnDefinition> columns) {
    boolean meansTheSameAs(Bound other) {
      return meaning.equals(other.meaning) && keys().equals(other.keys());
    }

    private List<String> keys() {
      return columns.stream().map(column -> Name.key(column.name())).toList();
    }
  }

  private final QueryBinder binder;
  private final CatalogSnapshot catalog;
  private final Source source;
  private final int offset;

  /** Errors are placed at the offset. */
  DependentViews(QueryBinder binder, Source source, int offset) {
    this.binder = binder;
    this.catalog = binder.path().catalog();
    this.source = source;
    this.offset = offset;
  }

  /** What must be done to other views when these tables and views go. */
  List<Command> ofDropped(Collection<QualifiedName> dropped, Policy policy) {
    List<Command> steps = new ArrayList<>();
    if (policy != Policy.LEAVE) {
      readers(dropped).forEach(view -> steps.add(broken(view, policy)));
    }
    return steps;
  }

  /**
   * What must be done to views when a table gets other columns. Fails if a view would go on working
   * with another meaning, as a NATURAL JOIN can.
   */
  List<Command> ofAltered(TableSnapshot table, List<ColumnDefinition> columns, Policy policy) {
    List<Command> steps = new ArrayList<>();
    if (columns.equals(table.columns())) {
      return steps;
    }
    QueryBinder altered = binder.on(new AlteredCatalog(catalog, table, columns));
    for (View view : readers(List.of(table.name()))) {
      Bound before = bind(view, binder);
      Bound after = bind(view, altered);
      if (before != null && after != null && !before.meansTheSameAs(after)) {
        if (policy != Policy.CASCADE) {
          throw source.error(
              ErrorCode.DEPENDENT_OBJECTS,
              offset,
              "This would change the columns that view %s reads. Drop the view first, or have it name them with their tables"
                  .formatted(Source.quote(view.name().toString())));
        }
        steps.add(broken(view, policy));
        steps.addAll(ofDropped(List.of(view.name()), policy));
      } else if (after != null) {
        retyped(view, after.columns()).ifPresent(changed -> steps.add(0, changed));
      } else if (before != null && policy != Policy.LEAVE) {
        steps.add(broken(view, policy));
      }
    }
    return steps;
  }

  private Command broken(View view, Policy policy) {
    if (policy == Policy.RESTRICT) {
      throw source.error(
          ErrorCode.DEPENDENT_OBJECTS,
          offset,
          "View %s depends on what would be dropped. Drop it first, or use CASCADE"
              .formatted(Source.quote(view.name().toString())));
    }
    return new Definition.Drop(Definition.Drop.Kind.VIEW, view.name(), true);
  }

  /** Keeps what the catalog says of a view's types true. */
  private static Optional<Command> retyped(View view, List<ColumnDefinition> now) {
    if (now.size() != view.columns().size()) {
      return Optional.empty();
    }
    List<ColumnDefinition> columns = new ArrayList<>();
    for (ColumnDefinition column : now) {
      columns.add(
          new ColumnDefinition(
              view.columns().get(columns.size()).name(), column.type(), column.nullable()));
    }
    return columns.equals(view.columns())
        ? Optional.empty()
        : Optional.of(
            new Definition.CreateView(new View(view.name(), columns, view.sql()), false, true));
  }

  /** The other views that read any of the names, directly or not. */
  private List<View> readers(Collection<QualifiedName> names) {
    Set<QualifiedName> seen = new HashSet<>(names);
    List<QualifiedName> pending = new ArrayList<>(names);
    List<Relation> relations = catalog.relations();
    List<View> readers = new ArrayList<>();
    for (int next = 0; next < pending.size(); next++) {
      for (Relation relation : relations) {
        if (relation instanceof View view
            && !seen.contains(view.name())
            && reads(view, pending.get(next))) {
          seen.add(view.name());
          pending.add(view.name());
          readers.add(view);
        }
      }
    }
    return readers;
  }

  private boolean reads(View view, QualifiedName name) {
    if (!Name.key(view.sql()).contains(Name.key(name.name()).replace("\"", "\"\""))) {
      return false;
    }
    ViewText text = ViewText.of(binder.resolution(), view.name(), view.sql());
    unlessBroken(text::resolve);
    return text.relations().contains(name);
  }

  private static @Nullable Bound bind(View view, QueryBinder binder) {
    return unlessBroken(
        () -> {
          List<String> meaning = new ArrayList<>();
          Plan plan =
              binder.bind(
                  0,
                  resolution -> {
                    ViewText text = ViewText.of(resolution, view.name(), view.sql());
                    NamedQuery query = text.resolve();
                    meaning.addAll(text.meaning());
                    return query;
                  });
          return new Bound(meaning, QueryBinder.columnsOf(plan));
        });
  }

  private static <T> @Nullable T unlessBroken(Supplier<T> step) {
    try {
      return step.get();
    } catch (BasaltException e) {
      if (e.code().fault() != ErrorCode.Fault.USER || e.code() == ErrorCode.CANCELLED) {
        throw e;
      }
      return null;
    }
  }
}
