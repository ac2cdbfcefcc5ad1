package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Slot.ANY;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.COMMON;
import static dev.basalt.core.function.Slot.INTEGER;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.InformationSchema;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.text.Version;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Functions that choose among values of any type. The lazy ones become CASE or COALESCE. */
final class ConditionalFunctions {
  private ConditionalFunctions() {}

  static void declare(Declarer function) {
    if (function.named("coalesce", "ifnull", "nvl")) {
      function
          .describe("The first argument that is not NULL. Later ones raise no error.")
          .example("coalesce(NULL, 2, 1 / 0)", "2");
      function
          .takes(COMMON)
          .repeating()
          .returns(COMMON)
          .rewrite(
              arguments -> arguments.size() == 1 ? arguments.get(0) : new Expr.Coalesce(arguments));
    }
    if (function.named("nullif")) {
      function
          .describe("NULL if the two are equal, and else the first.")
          .example("nullif(1, 2)", "1");
      function
          .takes(ANY, ANY)
          .returns(ANY)
          .rewrite(arguments -> nullIf(arguments.get(0), arguments.get(1)));
    }
    if (function.named("if", "iif")) {
      function
          .describe(
              "The second argument if the first is true, and else the third. The other raises no error.")
          .example("if(1 < 2, 10, 1 / 0)", "10");
      function
          .takes(BOOLEAN, ANY, ANY)
          .returns(ANY)
          .rewrite(arguments -> choose(arguments.get(0), arguments.get(1), arguments.get(2)));
    }
    if (function.named("nvl2")) {
      function
          .describe("The second argument if the first is not NULL, and else the third.")
          .example("nvl2(NULL, 'some', 'none')", "none");
      function
          .takes(ANY, ANY, ANY)
          .returns(ANY)
          .rewrite(
              arguments ->
                  choose(
                      new Expr.Not(new Expr.IsNull(arguments.get(0))),
                      arguments.get(1),
                      arguments.get(2)));
    }
    if (function.named("num_nulls")) {
      function
          .describe("The number of arguments that are NULL.")
          .example("num_nulls(1, NULL, 'a')", "1");
      function
          .takes(ANY)
          .repeating()
          .returns(INTEGER)
          .acceptsNulls()
          .neverFails()
          .onEachRow(count(true));
    }
    if (function.named("num_nonnulls")) {
      function
          .describe("The number of arguments that are not NULL.")
          .example("num_nonnulls(1, NULL, 'a')", "2");
      function
          .takes(ANY)
          .repeating()
          .returns(INTEGER)
          .acceptsNulls()
          .neverFails()
          .onEachRow(count(false));
    }
    if (function.named("current_database", "current_catalog")) {
      function
          .describe("The catalog's name, which is empty since there are no catalogs.")
          .example("current_database() = ''", "true");
      function
          .takes()
          .returns(VARCHAR)
          .rewrite(arguments -> Literal.text(InformationSchema.CATALOG));
    }
    if (function.named("current_schema")) {
      function
          .describe("The schema in which new tables are made, as `USE` sets it.")
          .example("current_schema()", "main");
      // The planner puts a connection's own schema in the call's place.
      function
          .takes()
          .returns(VARCHAR)
          .rewrite(arguments -> Literal.text(QualifiedName.DEFAULT_SCHEMA));
    }
    if (function.named("version")) {
      function
          .describe("The product's name and version.")
          .example("version() LIKE 'Basalt %'", "true");
      function
          .takes()
          .returns(VARCHAR)
          .rewrite(arguments -> Literal.text("Basalt " + Version.TEXT));
    }
    if (function.named("typeof", "pg_typeof")) {
      function.describe("The name of the argument's type.").example("typeof(1.5)", "DECIMAL(2,1)");
      function
          .takes(ANY)
          .returns(VARCHAR)
          .rewrite(arguments -> Literal.text(arguments.get(0).type().toString()));
    }
    if (function.named("hash")) {
      function
          .describe(
              "A number, never negative, that is the same for equal arguments of one type, NULLs included. It may change between versions.")
          .example("hash('a', 1) = hash('a', 1)", "true");
      function
          .takes(ANY)
          .repeating()
          .returns(BIGINT)
          .acceptsNulls()
          .neverFails()
          .onBatches(ConditionalFunctions::hash);
    }
    if (function.named("greatest")) {
      function
          .describe("The largest argument, ignoring NULLs.")
          .example("greatest(1, NULL, 2.5)", "2.5");
      function
          .takes(COMMON)
          .repeating()
          .returns(COMMON)
          .acceptsNulls()
          .neverFails()
          .onBatches(extreme(1));
    }
    if (function.named("least")) {
      function
          .describe("The smallest argument, ignoring NULLs.")
          .example("least('pear', 'fig')", "fig");
      function
          .takes(COMMON)
          .repeating()
          .returns(COMMON)
          .acceptsNulls()
          .neverFails()
          .onBatches(extreme(-1));
    }
  }

  private static Expr choose(Expr condition, Expr ifTrue, Expr otherwise) {
    List<Expr> results = Coercion.unify(List.of(ifTrue, otherwise));
    return new Expr.Case(List.of(condition), results.subList(0, 1), results.get(1));
  }

  private static Expr nullIf(Expr value, Expr other) {
    Expr result = Literals.isUntyped(value) ? Coercion.unify(List.of(value, other)).get(0) : value;
    return choose(
        Coercion.compare(Comparison.EQUAL, result, other), Literal.nullOf(result.type()), result);
  }

  private static Kernel.OnRows count(boolean nulls) {
    return (arguments, row, result) -> {
      int count = 0;
      for (Vector argument : arguments) {
        count += argument.isNull(row) == nulls ? 1 : 0;
      }
      appendLong(result, count);
    };
  }

  private static void hash(Vector[] arguments, int count, Vector result) {
    int longest = count;
    for (Vector argument : arguments) {
      longest = Math.max(longest, argument.size());
    }
    long[] hashes = new long[longest];
    Hashing.rows(arguments, count, hashes);
    for (int row = 0; row < count; row++) {
      appendLong(result, hashes[row] >>> 1);
    }
  }

  private static Kernel.OnBatches extreme(int direction) {
    return (arguments, count, result) -> {
      for (int row = 0; row < count; row++) {
        Vector best = arguments[0];
        for (int i = 1; i < arguments.length; i++) {
          Vector other = arguments[i];
          if (best.isNull(row)
              || (!other.isNull(row)
                  && Integer.signum(other.compare(row, best, row)) == direction)) {
            best = other;
          }
        }
        result.appendRange(best, row, 1);
      }
    };
  }
}
