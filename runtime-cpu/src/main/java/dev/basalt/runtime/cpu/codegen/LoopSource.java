package dev.basalt.runtime.cpu.codegen;

/**
 * A loop's Java source with the arguments that one query passes to it.
 *
 * @param shape the source and its helpers' classes: sharing a class only between equal shapes keeps
 *     each call site to one target, which HotSpot then inlines
 */
record LoopSource(String java, String shape, long[] constants, Object[] helpers) {}
