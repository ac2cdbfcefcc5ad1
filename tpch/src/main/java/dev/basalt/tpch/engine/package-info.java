/** Loads data into a database and times its queries, over JDBC. */
@NullMarked
package dev.basalt.tpch.engine;

import org.jspecify.annotations.NullMarked;
