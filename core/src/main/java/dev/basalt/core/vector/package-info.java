/** Columns of values in primitive arrays, and batches of them. */
@NullMarked
package dev.basalt.core.vector;

import org.jspecify.annotations.NullMarked;
