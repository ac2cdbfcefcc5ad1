/**
 * A database as a folder: its manifest, its log and its segment files. docs/format.md specifies
 * them.
 */
@NullMarked
package dev.basalt.storage.format;

import org.jspecify.annotations.NullMarked;
