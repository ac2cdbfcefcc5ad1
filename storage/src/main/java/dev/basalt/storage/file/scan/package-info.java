/** Presents files as one table: their columns united, and their splits shared out among threads. */
@NullMarked
package dev.basalt.storage.file.scan;

import org.jspecify.annotations.NullMarked;
