/** Sorting and top-N. */
@NullMarked
package dev.basalt.runtime.cpu.sort;

import org.jspecify.annotations.NullMarked;
