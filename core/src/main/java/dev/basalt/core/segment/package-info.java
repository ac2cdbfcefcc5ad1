/** The narrow, immutable encodings in which columns are stored. */
@NullMarked
package dev.basalt.core.segment;

import org.jspecify.annotations.NullMarked;
