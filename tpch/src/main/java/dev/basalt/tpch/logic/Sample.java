package dev.basalt.tpch.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A seeded share of the queries. Each has the same chance, so the sample's pass rate estimates the
 * whole suite's.
 */
public record Sample(double share, long seed) {
  /** Returns a script's chosen queries and the statements that they need. */
  List<Step> of(String script, List<Step> steps) {
    if (share >= 1) {
      return steps;
    }
    SplittableRandom random = new SplittableRandom(seed * 1_000_003 + script.hashCode());
    Set<String> needed = new HashSet<>();
    Deque<Step> kept = new ArrayDeque<>();
    for (int index = steps.size() - 1; index >= 0; index--) {
      Step step = steps.get(index);
      if (step instanceof Step.Command command) {
        if (isNeeded(command, needed) && !kept.isEmpty()) {
          kept.addFirst(step);
        }
      } else if (random.nextDouble() < share) {
        needed.addAll(SqlText.words(step.sql()));
        kept.addFirst(step);
      }
    }
    return withoutIdleDrops(kept);
  }

  /** Takes the names that later steps need, and leaves those that are needed before this one. */
  private static boolean isNeeded(Step.Command command, Set<String> needed) {
    Optional<String> target = SqlText.target(command.sql());
    List<String> indexed = SqlText.indexed(command.sql());
    if (!indexed.isEmpty()) {
      if (needed.remove(indexed.get(0))) {
        needed.add(indexed.get(1));
      }
      return needed.contains(indexed.get(1));
    }
    if (target.isPresent() && SqlText.startsWith(command.sql(), "DROP")) {
      return true;
    }
    if (target.isPresent() && !needed.contains(target.get())) {
      return false;
    }
    needed.addAll(SqlText.words(command.sql()));
    if (command.succeeds() && SqlText.startsWith(command.sql(), "CREATE")) {
      target.ifPresent(needed::remove);
    }
    return true;
  }

  private static List<Step> withoutIdleDrops(Collection<Step> steps) {
    Set<String> created = new HashSet<>();
    List<Step> kept = new ArrayList<>();
    for (Step step : steps) {
      String target = SqlText.target(step.sql()).orElse(null);
      if (target != null && SqlText.startsWith(step.sql(), "DROP")) {
        if (step instanceof Step.Command drop && drop.succeeds() && created.remove(target)) {
          kept.add(step);
        }
      } else {
        if (target != null && SqlText.startsWith(step.sql(), "CREATE")) {
          created.add(target);
        }
        kept.add(step);
      }
    }
    return kept;
  }
}
