/** The versioned JSON form of a plan. */
@NullMarked
package dev.basalt.core.ir.json;

import org.jspecify.annotations.NullMarked;
