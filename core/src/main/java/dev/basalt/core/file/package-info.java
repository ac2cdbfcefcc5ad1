/** Files as tables: what the planner and the runtimes see of them. */
@NullMarked
package dev.basalt.core.file;

import org.jspecify.annotations.NullMarked;
