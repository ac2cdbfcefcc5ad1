/** COPY: loading files into a table, and writing rows to files that appear whole or not at all. */
@NullMarked
package dev.basalt.storage.file.copy;

import org.jspecify.annotations.NullMarked;
