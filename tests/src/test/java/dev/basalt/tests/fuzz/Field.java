package dev.basalt.tests.fuzz;

/** A named column of a query, table or CTE. */
record Field(String name, Type type) {
  Sql in(String alias) {
    return Sql.of(alias + "." + name).typed(type).with(Sql.Trait.COLUMN);
  }

  /** The bare name, which is left out when the column is. */
  Sql mention() {
    return Sql.of(name).labelled(name);
  }

  Sql definedAs(Sql value) {
    return Sql.of("$1 AS " + name, value).labelled(name);
  }
}
