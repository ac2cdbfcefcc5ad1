/** Batches that move to a lower tier when memory is short, and their exchange by partition. */
@NullMarked
package dev.basalt.core.spill;

import org.jspecify.annotations.NullMarked;
