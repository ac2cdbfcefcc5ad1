package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads and plans what follows the word COPY. */
final class CopyPlanner {
  private final Tokens tokens;
  private final Source source;
  private final QueryBinder binder;

  CopyPlanner(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.source = tokens.source();
    this.binder = binder;
  }

  Copy plan() {
    if (tokens.atQuery()) {
      throw source.unsupported(tokens.offset(), "COPY ... TO");
    }
    TableSnapshot table = binder.table(tokens);
    List<String> columns =
        ColumnLists.read(tokens, table).stream().map(ColumnDefinition::name).toList();
    if (tokens.at("to")) {
      throw source.unsupported(tokens.offset(), "COPY ... TO");
    }
    tokens.expect("from");
    String path = tokens.string();
    Map<String, String> options = new LinkedHashMap<>();
    if (tokens.accept("(") || tokens.accept("with", "(")) {
      do {
        Name option = tokens.label();
        tokens.accept("=");
        String value = tokens.at(",") || tokens.at(")") ? "true" : tokens.value();
        if (options.put(option.text().toLowerCase(Locale.ROOT), value) != null) {
          throw source.error(
              ErrorCode.SYNTAX_ERROR,
              option.offset(),
              "The option " + Source.quote(option.text()) + " is given twice");
        }
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    tokens.expectEnd();
    return new Copy.From(table.name(), columns, path, options);
  }
}
