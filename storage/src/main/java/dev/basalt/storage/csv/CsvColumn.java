package dev.basalt.storage.csv;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.table.ColumnDefinition;
import org.jspecify.annotations.Nullable;

/**
 * A column, and how it is read.
 *
 * @param field its position in a record
 * @param spelling null if its values are read exactly as a cast reads them
 * @param textRules how its cells are taken when they are read as text
 * @param valueRules how they are taken as any other type
 * @param fitsDouble whether reading it as DOUBLE would round nothing
 */
record CsvColumn(
    ColumnDefinition definition,
    int field,
    @Nullable Spelling spelling,
    Cells.Rules textRules,
    Cells.Rules valueRules,
    boolean fitsDouble,
    ColumnClaims claims) {}
