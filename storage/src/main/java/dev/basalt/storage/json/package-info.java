/** JSON Lines, JSON arrays and other runs of JSON values, read in parallel and written. */
@NullMarked
package dev.basalt.storage.json;

import org.jspecify.annotations.NullMarked;
