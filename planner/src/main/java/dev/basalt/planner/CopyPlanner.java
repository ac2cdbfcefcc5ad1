package dev.basalt.planner;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.CopySyntax;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.Columns;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlNode;

/** Reads and plans what follows the word COPY. */
final class CopyPlanner {
  private final Tokens tokens;
  private final CopySyntax syntax;
  private final QueryBinder binder;

  CopyPlanner(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.syntax = new CopySyntax(tokens);
    this.binder = binder;
  }

  Copy plan() {
    boolean isQuery = tokens.at("(");
    if (!isQuery && !syntax.atTableTo()) {
      return from();
    }
    CalciteStartup.await();
    SqlNode query = isQuery ? tokens.query() : syntax.table();
    tokens.expect("to");
    Expr path = path();
    List<FileSource.Option> options = syntax.options();
    tokens.expectEnd();
    return new Copy.To(binder.optimize(binder.bind(tokens, query, List.of())), path, options);
  }

  private Copy from() {
    TableSnapshot table = binder.table(tokens);
    List<String> columns =
        Columns.named(tokens.names(), table, tokens.source()).stream()
            .map(ColumnDefinition::name)
            .toList();
    tokens.expect("from");
    Expr path = path();
    List<FileSource.Option> options = syntax.options();
    tokens.expectEnd();
    List<Supplier<Expr>> defaults = table.columns().stream().map(this::defaultOf).toList();
    return new Copy.From(table.name(), columns, defaults, path, options);
  }

  /** A default that cannot be bound is an error only if a file leaves its column out. */
  private Supplier<Expr> defaultOf(ColumnDefinition column) {
    try {
      Expr value = binder.defaultOf(column);
      return () -> value;
    } catch (BasaltException e) {
      return () -> {
        throw e;
      };
    }
  }

  private Expr path() {
    if (tokens.at("?")) {
      CalciteStartup.await();
    }
    return syntax.path();
  }
}
