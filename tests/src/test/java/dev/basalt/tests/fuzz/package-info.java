/** Compares Basalt with DuckDB on generated tables and queries. */
@NullMarked
package dev.basalt.tests.fuzz;

import org.jspecify.annotations.NullMarked;
