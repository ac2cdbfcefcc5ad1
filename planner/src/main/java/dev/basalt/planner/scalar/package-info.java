/** SQL's scalar syntax as core's expressions. Types and casts are core's decisions. */
@NullMarked
package dev.basalt.planner.scalar;

import org.jspecify.annotations.NullMarked;
