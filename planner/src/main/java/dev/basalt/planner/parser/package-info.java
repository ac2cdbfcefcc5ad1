/** SQL text to Calcite's syntax tree. The grammar is in src/main/codegen. */
@NullMarked
package dev.basalt.planner.parser;

import org.jspecify.annotations.NullMarked;
