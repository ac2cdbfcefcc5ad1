/** SQL text to optimised IR. This package is the module's whole public surface. */
@NullMarked
package dev.basalt.planner;

import org.jspecify.annotations.NullMarked;
