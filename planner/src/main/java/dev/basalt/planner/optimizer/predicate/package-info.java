/** Rewrites that move predicates, derive new ones, or use them to pick a cheaper kind of join. */
@NullMarked
package dev.basalt.planner.optimizer.predicate;

import org.jspecify.annotations.NullMarked;
