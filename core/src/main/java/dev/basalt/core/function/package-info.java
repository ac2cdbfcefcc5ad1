/** Scalar functions and casts: each one's declaration together with its Java kernel. */
@NullMarked
package dev.basalt.core.function;

import org.jspecify.annotations.NullMarked;
