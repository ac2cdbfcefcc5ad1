/** Values to and from text, with the calendar, UTF-8 and pattern matching beneath them. */
@NullMarked
package dev.basalt.core.text;

import org.jspecify.annotations.NullMarked;
