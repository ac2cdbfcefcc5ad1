package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.table.RowGroup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** One thread's filters for a scan, kept in the order that has been rejecting rows most cheaply. */
final class FilterChain {
  /** A join filter that passes more than this share costs more than it saves the join. */
  private static final double USEFUL_PASS_RATE = 0.8;

  /** What may be done with a filter. */
  enum Role {
    /** Could raise an error, so it stays behind the filters written before it. */
    FIXED,
    MOVABLE,
    /** A join filter, which may also be skipped. */
    OPTIONAL
  }

  /** How to make each thread's copy of a filter. */
  record Recipe(Role role, Supplier<RowFilter> filter) {}

  private static final class Link {
    final Role role;
    final RowFilter filter;
    double rowsIn = 2;
    double rowsOut = 1;
    boolean skipped;

    Link(Recipe recipe) {
      role = recipe.role();
      filter = recipe.filter().get();
    }

    double rank() {
      return role == Role.FIXED ? Double.MAX_VALUE : filter.cost() / (1.001 - rowsOut / rowsIn);
    }
  }

  private final List<Link> links = new ArrayList<>();
  private final List<Link> active = new ArrayList<>();

  FilterChain(List<Recipe> recipes) {
    recipes.forEach(recipe -> links.add(new Link(recipe)));
  }

  /** Gets ready for a morsel of the row group. Returns whether any row can pass. */
  boolean prepare(RowGroup group) {
    active.clear();
    for (Link link : links) {
      RowFilter.Verdict verdict = link.filter.prepare(group);
      if (verdict == RowFilter.Verdict.NONE) {
        return false;
      }
      if (verdict == RowFilter.Verdict.SOME) {
        // Older morsels count for less, since data often changes along a table.
        link.rowsIn = link.rowsIn / 2 + 2;
        link.rowsOut = link.rowsOut / 2 + 1;
        link.skipped = false;
        active.add(link);
      }
    }
    active.sort(Comparator.comparingDouble(Link::rank));
    return true;
  }

  void apply(ScanRows rows) {
    for (int next = 0; next < active.size() && rows.size() > 0; next++) {
      Link link = active.get(next);
      if (!link.skipped) {
        link.rowsIn += rows.size();
        link.filter.apply(rows);
        link.rowsOut += rows.size();
        link.skipped = link.role == Role.OPTIONAL && link.rowsOut > USEFUL_PASS_RATE * link.rowsIn;
      }
    }
  }
}
