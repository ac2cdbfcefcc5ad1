/** Databases on disk, as their users meet them. */
@NullMarked
package dev.basalt.tests.disk;

import org.jspecify.annotations.NullMarked;
