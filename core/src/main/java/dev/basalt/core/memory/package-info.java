/** The budget that operators and tables reserve their memory from. */
@NullMarked
package dev.basalt.core.memory;

import org.jspecify.annotations.NullMarked;
