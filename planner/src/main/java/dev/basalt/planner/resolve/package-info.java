/**
 * Resolves names by PostgreSQL's rules, and writes each query out in full for Calcite's validator.
 */
@NullMarked
package dev.basalt.planner.resolve;

import org.jspecify.annotations.NullMarked;
