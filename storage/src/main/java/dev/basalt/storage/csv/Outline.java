package dev.basalt.storage.csv;

import dev.basalt.core.table.ColumnDefinition;
import java.util.List;
import java.util.Optional;

/**
 * What a file's first records show, or the options state, of everything but its values.
 *
 * @param stated for each field, the column that an option or COPY's table gives it, if one does
 * @param named how many fields come before those at the end that nothing names
 * @param quotesAll whether every field is quoted, so that {@code ""} is all there is for NULL
 */
record Outline(
    Structure structure,
    List<Optional<ColumnDefinition>> stated,
    int named,
    boolean hasHeader,
    Padding padding,
    boolean quotesAll) {

  Outline withDialect(Dialect dialect) {
    return new Outline(
        new Structure(
            dialect,
            structure.start(),
            structure.firstLine(),
            structure.names(),
            structure.fewestFields(),
            structure.mostFields(),
            structure.dropsEmptyRows(),
            structure.detected()),
        stated,
        named,
        hasHeader,
        padding,
        quotesAll);
  }
}
