/** Aggregate and window functions: each one's declaration together with its accumulator. */
@NullMarked
package dev.basalt.core.aggregate;

import org.jspecify.annotations.NullMarked;
