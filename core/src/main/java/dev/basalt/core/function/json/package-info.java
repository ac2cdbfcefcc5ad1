/** Functions that read and write JSON held as text. */
@NullMarked
package dev.basalt.core.function.json;

import org.jspecify.annotations.NullMarked;
