/** The hash tables behind joins and grouping. */
@NullMarked
package dev.basalt.runtime.cpu.hash;

import org.jspecify.annotations.NullMarked;
