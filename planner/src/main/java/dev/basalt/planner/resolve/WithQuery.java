package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.planner.calcite.RowSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query that WITH has named. */
final class WithQuery {
  private final String name;
  private final @Nullable NamedQuery definition;
  private final @Nullable WithQuery previous;
  private int references;

  /** With no definition, it is one that WITH RECURSIVE has yet to define. */
  WithQuery(String name, @Nullable NamedQuery definition, @Nullable WithQuery previous) {
    this.name = name;
    this.definition = definition;
    this.previous = previous;
  }

  static @Nullable WithQuery find(String name, @Nullable WithQuery innermost) {
    WithQuery query = innermost;
    while (query != null && !query.name.equalsIgnoreCase(name)) {
      query = query.previous;
    }
    return query;
  }

  static List<String> names(@Nullable WithQuery innermost) {
    List<String> names = new ArrayList<>();
    for (WithQuery query = innermost; query != null; query = query.previous) {
      names.add(query.name);
    }
    return names;
  }

  @Nullable NamedQuery definition() {
    return definition;
  }

  /** Counts one more use. */
  RowSource reference() {
    references++;
    return new RowSource.Named(name, requireNonNull(definition).query(), () -> references > 1);
  }
}
