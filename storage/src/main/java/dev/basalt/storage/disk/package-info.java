/** The operating system's files, behind an interface that tests can make fail. */
@NullMarked
package dev.basalt.storage.disk;

import org.jspecify.annotations.NullMarked;
