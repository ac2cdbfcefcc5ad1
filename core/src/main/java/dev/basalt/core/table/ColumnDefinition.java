package dev.basalt.core.table;

import dev.basalt.core.type.DataType;

/** A column of a table or view. */
public record ColumnDefinition(String name, DataType type, boolean nullable) {}
