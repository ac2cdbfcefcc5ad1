/** The commands {@code tpch}, {@code tpcds} and {@code sqllogictest}. */
@NullMarked
package dev.basalt.tpch;

import org.jspecify.annotations.NullMarked;
