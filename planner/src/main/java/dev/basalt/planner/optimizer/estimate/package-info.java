/** Estimates of row counts. They steer choices between plans, and no result depends on them. */
@NullMarked
package dev.basalt.planner.optimizer.estimate;

import org.jspecify.annotations.NullMarked;
