/** Parquet files: the options for reading and writing them. */
@NullMarked
package dev.basalt.storage.parquet;

import org.jspecify.annotations.NullMarked;
