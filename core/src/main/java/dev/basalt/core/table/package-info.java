/** What the planner and the runtimes see of stored data. Storage implements it. */
@NullMarked
package dev.basalt.core.table;

import org.jspecify.annotations.NullMarked;
