/** The interface between the driver and whatever executes a plan. */
@NullMarked
package dev.basalt.core.runtime;

import org.jspecify.annotations.NullMarked;
