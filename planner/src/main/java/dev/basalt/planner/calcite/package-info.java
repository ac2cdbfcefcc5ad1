/**
 * Calcite's validator and converter, set up so that they arrange operators and never interpret
 * them.
 */
@NullMarked
package dev.basalt.planner.calcite;

import org.jspecify.annotations.NullMarked;
