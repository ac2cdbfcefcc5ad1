/** Statements under a small memory limit or a small heap. */
@NullMarked
package dev.basalt.tests.memory;

import org.jspecify.annotations.NullMarked;
