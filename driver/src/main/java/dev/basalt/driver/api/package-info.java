/**
 * Implements {@code dev.basalt.api}. Arrow's classes are loaded only by the calls that use them.
 */
@NullMarked
package dev.basalt.driver.api;

import org.jspecify.annotations.NullMarked;
