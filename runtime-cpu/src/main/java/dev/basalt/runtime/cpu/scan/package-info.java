/** Table scans, with their predicates and join filters applied before columns are decoded. */
@NullMarked
package dev.basalt.runtime.cpu.scan;

import org.jspecify.annotations.NullMarked;
