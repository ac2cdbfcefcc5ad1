/** Functions that pad, split, encode, compare and format text. */
@NullMarked
package dev.basalt.core.function.text;

import org.jspecify.annotations.NullMarked;
