/** Plans and expressions as text for people. */
@NullMarked
package dev.basalt.core.ir.print;

import org.jspecify.annotations.NullMarked;
