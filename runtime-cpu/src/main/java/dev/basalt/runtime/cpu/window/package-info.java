/**
 * The window operator: sorts rows by partition, finds each row's frame and computes calls over it.
 */
@NullMarked
package dev.basalt.runtime.cpu.window;

import org.jspecify.annotations.NullMarked;
