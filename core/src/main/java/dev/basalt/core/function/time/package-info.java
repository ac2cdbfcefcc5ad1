/** The functions and operators of dates, times and intervals. */
@NullMarked
package dev.basalt.core.function.time;

import org.jspecify.annotations.NullMarked;
