/** Chooses the order of joins, and which input of each to hold in memory, by estimated cost. */
@NullMarked
package dev.basalt.planner.optimizer.join;

import org.jspecify.annotations.NullMarked;
