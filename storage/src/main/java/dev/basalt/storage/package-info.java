/** The catalog, and the statements that change it. */
@NullMarked
package dev.basalt.storage;

import org.jspecify.annotations.NullMarked;
