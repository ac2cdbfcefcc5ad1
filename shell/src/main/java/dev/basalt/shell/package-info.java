/** The command line: runs SQL from arguments, files, standard input or a prompt. */
@NullMarked
package dev.basalt.shell;

import org.jspecify.annotations.NullMarked;
