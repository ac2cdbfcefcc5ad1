/** Grouping and aggregation. */
@NullMarked
package dev.basalt.runtime.cpu.aggregate;

import org.jspecify.annotations.NullMarked;
