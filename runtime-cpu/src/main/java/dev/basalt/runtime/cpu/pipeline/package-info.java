/** Pipelines, and how threads run them morsel by morsel. */
@NullMarked
package dev.basalt.runtime.cpu.pipeline;

import org.jspecify.annotations.NullMarked;
