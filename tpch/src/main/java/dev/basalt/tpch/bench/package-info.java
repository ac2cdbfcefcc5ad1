/** Measures an engine against DuckDB and reports the figures. */
@NullMarked
package dev.basalt.tpch.bench;

import org.jspecify.annotations.NullMarked;
