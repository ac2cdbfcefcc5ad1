package dev.basalt.storage.file.copy;

import dev.basalt.core.ir.Expr;
import dev.basalt.storage.file.scan.InspectedFile;
import java.util.List;

/**
 * How one file fills a table.
 *
 * @param sources for each of the table's columns, the file's that fills it, or -1
 * @param values for each of the table's columns, its value where the file does not fill it
 */
record LoadedFile(InspectedFile inspected, List<Integer> sources, List<Expr> values) {}
