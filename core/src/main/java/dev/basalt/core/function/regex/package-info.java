/** Regular expressions, on RE2/J, whose matching takes linear time. */
@NullMarked
package dev.basalt.core.function.regex;

import org.jspecify.annotations.NullMarked;
