/** Rewrites of single expressions, in strict three-valued logic. */
@NullMarked
package dev.basalt.planner.optimizer.simplify;

import org.jspecify.annotations.NullMarked;
