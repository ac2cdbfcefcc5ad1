/** The states of a database, and how one follows from another. */
@NullMarked
package dev.basalt.storage.catalog;

import org.jspecify.annotations.NullMarked;
