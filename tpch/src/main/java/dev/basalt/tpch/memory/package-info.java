/** Measures time and memory under a memory limit, with each run in a process of its own. */
@NullMarked
package dev.basalt.tpch.memory;

import org.jspecify.annotations.NullMarked;
