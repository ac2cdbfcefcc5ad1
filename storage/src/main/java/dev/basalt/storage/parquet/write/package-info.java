/** Encodes vectors as Parquet's pages. */
@NullMarked
package dev.basalt.storage.parquet.write;

import org.jspecify.annotations.NullMarked;
