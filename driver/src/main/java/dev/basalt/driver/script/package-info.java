/** Scripts of several statements, for the shell. */
@NullMarked
package dev.basalt.driver.script;

import org.jspecify.annotations.NullMarked;
