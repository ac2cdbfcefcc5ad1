/** Filters and projections, through a generated loop or batch by batch. */
@NullMarked
package dev.basalt.runtime.cpu.step;

import org.jspecify.annotations.NullMarked;
