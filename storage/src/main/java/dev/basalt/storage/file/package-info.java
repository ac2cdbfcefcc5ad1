/** The bytes that file readers read, wherever they lie. */
@NullMarked
package dev.basalt.storage.file;

import org.jspecify.annotations.NullMarked;
