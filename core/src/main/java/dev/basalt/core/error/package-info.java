/** The catalogue of errors. */
@NullMarked
package dev.basalt.core.error;

import org.jspecify.annotations.NullMarked;
