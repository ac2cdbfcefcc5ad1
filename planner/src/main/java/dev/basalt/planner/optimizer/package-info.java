/** Rewrites a bound plan into one that gives the same rows sooner. */
@NullMarked
package dev.basalt.planner.optimizer;

import org.jspecify.annotations.NullMarked;
