/** Reads delimited text in parallel. */
@NullMarked
package dev.basalt.storage.csv;

import org.jspecify.annotations.NullMarked;
