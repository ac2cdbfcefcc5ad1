package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.driver.jdbc.BasaltDataSource;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.jdbc.support.rowset.SqlRowSet;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

class SpringTest {
  /** Its types are not the columns'. */
  public record Sale(long id, String amount, LocalDateTime sold, double quantity, int paid) {}

  private final BasaltDataSource source = new BasaltDataSource();
  private final JdbcTemplate jdbc = new JdbcTemplate(source);
  private final JdbcTransactionManager transactions = new JdbcTransactionManager(source);

  @BeforeEach
  void createTable() {
    source.setUrl("jdbc:basalt:mem:spring");
    jdbc.execute(
        """
        CREATE TABLE sales (id INTEGER PRIMARY KEY, amount DECIMAL(9,4), sold DATE, quantity SMALLINT DEFAULT 1 NOT NULL, paid BOOLEAN);
        INSERT INTO sales VALUES (1, 0.0007, '2024-02-29', 3, true)
        """);
  }

  @AfterEach
  void dropDatabase() {
    jdbc.execute("SHUTDOWN");
  }

  private List<Integer> ids() {
    return jdbc.queryForList("SELECT id FROM sales ORDER BY id", Integer.class);
  }

  @Test
  void readsWithTheGetterOfTheJavaType() {
    assertThat(jdbc.query("SELECT * FROM sales", new DataClassRowMapper<>(Sale.class)))
        .containsExactly(new Sale(1, "0.0007", LocalDateTime.of(2024, 2, 29, 0, 0), 3, 1));
    assertThat(jdbc.queryForObject("SELECT sum(id) FROM sales", Integer.class)).isOne();
    SqlRowSet copy = jdbc.queryForRowSet("SELECT id AS number, 'text' AS word FROM sales");
    assertThat(copy.next()).isTrue();
    assertThat(copy.getInt("number") + copy.getString("word")).isEqualTo("1text");
  }

  @Test
  void bindsNullsBatchesAndNamedLists() {
    assertThat(jdbc.update("INSERT INTO sales VALUES (?, ?, ?, ?, ?)", 2, null, null, 1, null))
        .isOne();
    assertThat(
            jdbc.batchUpdate(
                "INSERT INTO sales (id, amount, sold) VALUES (?, ?, ?)",
                List.of(
                    new Object[] {3, new BigDecimal("4E+3"), LocalDate.of(2024, 1, 1)},
                    new Object[] {4L, null, "2024-01-02"})))
        .containsExactly(1, 1);
    assertThat(
            new NamedParameterJdbcTemplate(jdbc)
                .queryForList(
                    "SELECT amount FROM sales WHERE id IN (:ids) ORDER BY id LIMIT :most",
                    Map.of("ids", List.of(2, 3, 4), "most", 2),
                    String.class))
        .containsExactly(null, "4000.0000");
  }

  @Test
  void picksTheRightException() {
    assertThatThrownBy(() -> jdbc.update("INSERT INTO sales (id) VALUES (1)"))
        .isInstanceOf(DuplicateKeyException.class);
    assertThatThrownBy(
            () ->
                jdbc.batchUpdate(
                    "INSERT INTO sales (id) VALUES (?)",
                    List.of(new Object[] {5}, new Object[] {5})))
        .isInstanceOf(DuplicateKeyException.class);
    assertThatThrownBy(() -> jdbc.update("UPDATE sales SET quantity = NULL"))
        .isExactlyInstanceOf(DataIntegrityViolationException.class);
    assertThatThrownBy(() -> jdbc.queryForList("SELECT nope FROM sales"))
        .isInstanceOf(BadSqlGrammarException.class);
    assertThat(ids()).containsExactly(1);
  }

  @Test
  void aNestedTransactionRollsBackAlone() {
    TransactionTemplate outer = new TransactionTemplate(transactions);
    outer.setIsolationLevel(TransactionDefinition.ISOLATION_READ_COMMITTED);
    TransactionTemplate nested = new TransactionTemplate(transactions);
    nested.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);
    outer.executeWithoutResult(
        unused -> {
          jdbc.update("INSERT INTO sales (id) VALUES (2)");
          nested.executeWithoutResult(
              status -> {
                jdbc.update("DELETE FROM sales");
                status.setRollbackOnly();
              });
        });
    assertThat(ids()).containsExactly(1, 2);
  }

  @Test
  void aConflictIsAFailureThatMayBeRetried() {
    TransactionTemplate rival = new TransactionTemplate(transactions);
    rival.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
    assertThatThrownBy(
            () ->
                new TransactionTemplate(transactions)
                    .executeWithoutResult(
                        unused -> {
                          assertThat(ids()).containsExactly(1);
                          rival.executeWithoutResult(
                              other -> jdbc.update("UPDATE sales SET quantity = 7"));
                          jdbc.update("UPDATE sales SET quantity = quantity + 1");
                        }))
        .isInstanceOf(ConcurrencyFailureException.class);
    assertThat(jdbc.queryForObject("SELECT quantity FROM sales", Integer.class)).isEqualTo(7);
  }

  @Test
  void getsTheKeyThatADefaultMade() {
    jdbc.execute("CREATE TABLE notes (id UUID PRIMARY KEY DEFAULT uuid(), body VARCHAR)");
    KeyHolder first = new GeneratedKeyHolder();
    JdbcClient.create(jdbc).sql("INSERT INTO notes (body) VALUES (?)").param("a").update(first);
    KeyHolder second =
        new SimpleJdbcInsert(jdbc)
            .withTableName("notes")
            .usingGeneratedKeyColumns("id")
            .executeAndReturnKeyHolder(Map.of("body", "b"));
    assertThat(jdbc.queryForList("SELECT id FROM notes ORDER BY body", UUID.class))
        .containsExactly(first.getKeyAs(UUID.class), second.getKeyAs(UUID.class));
  }
}
