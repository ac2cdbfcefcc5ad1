/** Runs SQLite's sqllogictest scripts over JDBC. */
@NullMarked
package dev.basalt.tpch.logic;

import org.jspecify.annotations.NullMarked;
