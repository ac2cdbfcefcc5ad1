/**
 * Paths on the local file system: globs, Hive's partition folders, and telling when a file changes.
 */
@NullMarked
package dev.basalt.storage.file.path;

import org.jspecify.annotations.NullMarked;
