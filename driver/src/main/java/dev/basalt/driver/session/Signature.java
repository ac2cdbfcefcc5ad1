package dev.basalt.driver.session;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a statement takes and gives, known without running it.
 *
 * @param columns the result's columns, or null if the statement gives a count
 * @param tables as {@link Cursor#tables} gives them
 */
public record Signature(
    List<DataType> parameters,
    @Nullable List<ColumnDefinition> columns,
    List<Optional<QualifiedName>> tables) {}
