package dev.basalt.tests.sql;

import static dev.basalt.core.runtime.Tuning.CodeGeneration.ALWAYS;
import static dev.basalt.core.runtime.Tuning.CodeGeneration.NEVER;
import static dev.basalt.core.runtime.Tuning.CodeGeneration.WHEN_HOT;

import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.driver.session.Session;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A way to run SQL that must not change any answer. */
public enum Mode {
  DEFAULT("", Tuning.DEFAULT),
  ALWAYS_GENERATED("", new Tuning(Batch.TARGET_SIZE, ALWAYS, false)),
  NEVER_GENERATED("", new Tuning(Batch.TARGET_SIZE, NEVER, false)),
  TINY_BATCHES("threads=4", new Tuning(2, NEVER, false)),
  TINY_GENERATED_BATCHES("threads=4", new Tuning(3, ALWAYS, false)),
  ONE_THREAD("threads=1", Tuning.DEFAULT),
  COLLIDING_HASHES("", new Tuning(Batch.TARGET_SIZE, WHEN_HOT, true)),
  SPILLED_TWICE("", new Tuning(Batch.TARGET_SIZE, WHEN_HOT, false, Tuning.Spilling.TWICE)),
  ALWAYS_SPILLED("threads=4", new Tuning(3, NEVER, false, Tuning.Spilling.ALWAYS)),
  UNOPTIMIZED("disabled_optimizers=all", Tuning.DEFAULT);

  private final String settings;

  @SuppressWarnings("ImmutableEnumChecker") // A record of values.
  private final Tuning tuning;

  Mode(String settings, Tuning tuning) {
    this.settings = settings;
    this.tuning = tuning;
  }

  /** Opens a private database in this mode. */
  public Connection connect() throws SQLException {
    Connection connection = DriverManager.getConnection("jdbc:basalt:?" + settings);
    connection.unwrap(Session.class).setTuning(tuning);
    return connection;
  }
}
