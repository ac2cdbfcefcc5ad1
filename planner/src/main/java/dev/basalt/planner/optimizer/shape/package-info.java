/** Rewrites that remove or merge nodes and columns. */
@NullMarked
package dev.basalt.planner.optimizer.shape;

import org.jspecify.annotations.NullMarked;
