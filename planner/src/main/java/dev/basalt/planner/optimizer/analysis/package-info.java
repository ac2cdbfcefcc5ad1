/** What rewrites need to know about plans and expressions. Nothing here depends on the data. */
@NullMarked
package dev.basalt.planner.optimizer.analysis;

import org.jspecify.annotations.NullMarked;
