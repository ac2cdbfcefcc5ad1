package dev.basalt.storage.file.copy;

import dev.basalt.core.ir.Expr;
import dev.basalt.storage.file.scan.InspectedFile;
import java.util.List;
import java.util.Map;

/**
 * How one file fills a table.
 *
 * @param sources for each of the table's columns, the file's that fills it, or -1
 * @param values the value of each of the table's columns that the file does not fill
 */
record LoadedFile(InspectedFile inspected, List<Integer> sources, Map<Integer, Expr> values) {}
