/** The TPC-H and TPC-DS tables and the files that hold their rows. */
@NullMarked
package dev.basalt.tpch.data;

import org.jspecify.annotations.NullMarked;
