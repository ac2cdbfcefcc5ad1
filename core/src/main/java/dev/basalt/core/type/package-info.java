/** SQL types and the Java objects that stand for their values. */
@NullMarked
package dev.basalt.core.type;

import org.jspecify.annotations.NullMarked;
