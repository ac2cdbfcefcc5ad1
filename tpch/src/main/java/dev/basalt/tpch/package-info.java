/** The {@code basalt tpch} commands: generate, run and bench. */
@NullMarked
package dev.basalt.tpch;

import org.jspecify.annotations.NullMarked;
