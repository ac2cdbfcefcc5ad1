/** Generates one Java loop for a run of filters, projections and aggregate updates. */
@NullMarked
package dev.basalt.runtime.cpu.codegen;

import org.jspecify.annotations.NullMarked;
