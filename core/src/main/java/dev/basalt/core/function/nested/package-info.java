/** Functions of lists, structs and maps. */
@NullMarked
package dev.basalt.core.function.nested;

import org.jspecify.annotations.NullMarked;
