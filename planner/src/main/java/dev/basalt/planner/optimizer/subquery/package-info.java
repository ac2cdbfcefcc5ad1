/** Decorrelation: rewrites joins whose right input reads the left's columns into ordinary joins. */
@NullMarked
package dev.basalt.planner.optimizer.subquery;

import org.jspecify.annotations.NullMarked;
