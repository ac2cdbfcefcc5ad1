/** Evaluates expressions a batch at a time, with precompiled loops. */
@NullMarked
package dev.basalt.core.eval;

import org.jspecify.annotations.NullMarked;
