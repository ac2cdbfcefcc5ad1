/** Decodes Parquet's pages into vectors. */
@NullMarked
package dev.basalt.storage.parquet.read;

import org.jspecify.annotations.NullMarked;
