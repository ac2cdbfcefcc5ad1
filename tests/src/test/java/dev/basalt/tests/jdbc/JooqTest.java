package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.rank;
import static org.jooq.impl.DSL.sum;
import static org.jooq.impl.DSL.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.exception.IntegrityConstraintViolationException;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JooqTest extends JdbcTestBase {
  static {
    System.setProperty("org.jooq.no-logo", "true");
    System.setProperty("org.jooq.no-tips", "true");
  }

  private static final Table<?> SALES = table(name("sales"));
  private static final Field<Integer> ID = field(name("id"), SQLDataType.INTEGER.notNull());
  private static final Field<String> TOWN = field(name("town"), SQLDataType.VARCHAR(20));
  private static final Field<BigDecimal> AMOUNT = field(name("amount"), SQLDataType.DECIMAL(9, 2));
  private static final Field<LocalDate> SOLD = field(name("sold"), SQLDataType.LOCALDATE);

  private DSLContext filled(SQLDialect dialect) {
    DSLContext jooq = DSL.using(connection, dialect);
    jooq.createTable(SALES).columns(ID, TOWN, AMOUNT, SOLD).primaryKey(ID).execute();
    jooq.batch(
            jooq.insertInto(SALES, ID, TOWN, AMOUNT, SOLD).values((Integer) null, null, null, null))
        .bind(1, "Oslo", new BigDecimal("1.50"), LocalDate.of(2024, 1, 31))
        .bind(2, "Oslo", new BigDecimal("2.25"), null)
        .bind(3, "Łódź", BigDecimal.TEN, LocalDate.of(2024, 2, 29))
        .execute();
    return jooq;
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "POSTGRES"})
  void buildsAndRunsStatements(SQLDialect dialect) {
    DSLContext jooq = filled(dialect);
    assertThat(
            jooq.select(TOWN, sum(AMOUNT), rank().over().orderBy(sum(AMOUNT).desc()))
                .from(SALES)
                .where(ID.in(1, 2, 3).and(TOWN.like("%")))
                .groupBy(TOWN)
                .orderBy(TOWN)
                .limit(1)
                .fetchSingle()
                .intoList())
        .containsExactly("Oslo", new BigDecimal("3.75"), 2);
    assertThat(jooq.select(SOLD).from(SALES).where(SOLD.gt(LocalDate.of(2024, 2, 1))).fetch(SOLD))
        .containsExactly(LocalDate.of(2024, 2, 29));
    assertThat(jooq.update(SALES).set(AMOUNT, AMOUNT.times(2)).where(SOLD.isNull()).execute())
        .isOne();
    assertThat(jooq.fetch("SELECT amount FROM sales WHERE id = ?", 2).getValues(0))
        .isEqualTo(List.of(new BigDecimal("4.50")));
    assertThatThrownBy(() -> jooq.insertInto(SALES, ID).values(1).execute())
        .isInstanceOf(IntegrityConstraintViolationException.class);
  }

  @Test
  void nestsTransactionsAndReadsSeveralResults() {
    DSLContext jooq = filled(SQLDialect.DEFAULT);
    jooq.transaction(
        outer -> {
          outer.dsl().deleteFrom(SALES).where(ID.eq(1)).execute();
          assertThatThrownBy(
                  () ->
                      outer
                          .dsl()
                          .transaction(
                              inner -> {
                                inner.dsl().deleteFrom(SALES).execute();
                                throw new IllegalStateException("undone");
                              }))
              .hasMessage("undone");
        });
    assertThat(jooq.fetchMany("SELECT min(id) FROM sales; SELECT max(id) FROM sales"))
        .extracting(result -> result.getValue(0, 0))
        .isEqualTo(List.of(2, 3));
  }

  @Test
  void readsTheCatalogAndGeneratedKeys() {
    DSLContext jooq = filled(SQLDialect.DEFAULT);
    Table<?> found = jooq.meta().getTables("sales").get(0);
    assertThat(found.fields())
        .extracting(Field::getName)
        .containsExactly("id", "town", "amount", "sold");
    assertThat(found.getPrimaryKey().getFields()).extracting(Field::getName).containsExactly("id");

    jooq.execute("ALTER TABLE sales ADD COLUMN till INTEGER DEFAULT 6 * 7");
    Field<Integer> till = field(name("till"), SQLDataType.INTEGER);
    // A dialect for which jOOQ asks for generated keys, and writes no RETURNING clause.
    DSLContext byKeys = DSL.using(connection, SQLDialect.HSQLDB);
    assertThat(byKeys.insertInto(SALES, ID).values(4).returningResult(till).fetchSingle().value1())
        .isEqualTo(42);
  }

  @Test
  void updatesThroughQualifiedFields() {
    DSLContext jooq = filled(SQLDialect.DEFAULT);
    Field<String> town = DSL.field(DSL.name("main", "sales", "town"), String.class);
    Table<?> sales = DSL.table(DSL.name("main", "sales"));
    assertThat(jooq.update(sales).set(town, "Bodø").where(ID.eq(1)).execute()).isOne();
    assertThat(jooq.select(TOWN).from(SALES).where(ID.eq(1)).fetch(TOWN)).containsExactly("Bodø");
  }
}
