/** What a Parquet schema means in Basalt's types. */
@NullMarked
package dev.basalt.storage.parquet.schema;

import org.jspecify.annotations.NullMarked;
