/** Parquet's footer and page headers, in Thrift's compact protocol. */
@NullMarked
package dev.basalt.storage.parquet.metadata;

import org.jspecify.annotations.NullMarked;
