/** Calcite's relational algebra to the IR. */
@NullMarked
package dev.basalt.planner.translate;

import org.jspecify.annotations.NullMarked;
