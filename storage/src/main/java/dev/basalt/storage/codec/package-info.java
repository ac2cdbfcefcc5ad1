/** Compression in plain Java, so that it needs no native library and bad input cannot crash. */
@NullMarked
package dev.basalt.storage.codec;

import org.jspecify.annotations.NullMarked;
