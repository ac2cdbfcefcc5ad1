package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;

/** An equality between a column of the streaming input and one of the input in memory. */
record KeyColumns(Column probe, Column build, boolean nullSafe) {}
