/** The sources that read no table: series, constants, rows already computed, and limits. */
@NullMarked
package dev.basalt.runtime.cpu.source;

import org.jspecify.annotations.NullMarked;
