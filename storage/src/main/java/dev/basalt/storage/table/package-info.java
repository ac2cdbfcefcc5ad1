/** Tables as row groups of segments, on the heap or in mapped temporary files. */
@NullMarked
package dev.basalt.storage.table;

import org.jspecify.annotations.NullMarked;
