/** Checks that a plan is well formed, run between the stages of planning. */
@NullMarked
package dev.basalt.core.ir.check;

import org.jspecify.annotations.NullMarked;
