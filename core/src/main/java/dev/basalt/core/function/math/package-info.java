/** Trigonometry, number theory and bitwise functions. */
@NullMarked
package dev.basalt.core.function.math;

import org.jspecify.annotations.NullMarked;
