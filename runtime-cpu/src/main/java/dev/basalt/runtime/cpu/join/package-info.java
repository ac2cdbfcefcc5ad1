/** Joins of every kind, with either input held in memory. */
@NullMarked
package dev.basalt.runtime.cpu.join;

import org.jspecify.annotations.NullMarked;
