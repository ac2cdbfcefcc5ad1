/** The 22 TPC-H queries, their constants and their published answers. */
@NullMarked
package dev.basalt.tpch.query;

import org.jspecify.annotations.NullMarked;
