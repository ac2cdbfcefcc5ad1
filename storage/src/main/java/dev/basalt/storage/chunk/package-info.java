/** Where a table's bytes lie, on the heap or in mapped files, and when those files may go. */
@NullMarked
package dev.basalt.storage.chunk;

import org.jspecify.annotations.NullMarked;
