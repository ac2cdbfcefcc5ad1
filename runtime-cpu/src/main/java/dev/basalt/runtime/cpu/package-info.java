/** The CPU runtime: turns a plan into pipelines and runs them on all cores. */
@NullMarked
package dev.basalt.runtime.cpu;

import org.jspecify.annotations.NullMarked;
