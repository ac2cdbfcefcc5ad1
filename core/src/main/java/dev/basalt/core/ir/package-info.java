/** The IR: immutable, typed plans and expressions, with no execution code in them. */
@NullMarked
package dev.basalt.core.ir;

import org.jspecify.annotations.NullMarked;
