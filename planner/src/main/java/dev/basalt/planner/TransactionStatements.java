package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Tokens;
import org.jspecify.annotations.Nullable;

/** Reads the statements that control transactions and what is on disk. */
final class TransactionStatements {
  private static final String MODES = "READ ONLY, READ WRITE or ISOLATION LEVEL";

  private final Tokens tokens;
  private final QueryBinder binder;

  TransactionStatements(Tokens tokens, QueryBinder binder) {
    this.binder = binder;
    this.tokens = tokens;
  }

  /** Returns null, having read nothing, at any other statement. */
  @Nullable Command read() {
    if (acceptVerb("begin") || acceptVerb("start")) {
      return new Command.Begin(Boolean.TRUE.equals(modes()));
    }
    if (acceptVerb("commit") || acceptVerb("end")) {
      chain();
      return new Command.Commit();
    }
    if (acceptVerb("rollback") || acceptVerb("abort")) {
      if (tokens.accept("to")) {
        return new Command.RollbackTo(savepoint());
      }
      chain();
      return new Command.Rollback();
    }
    if (tokens.accept("savepoint")) {
      return new Command.Savepoint(Name.key(tokens.name().text()));
    }
    if (tokens.accept("release")) {
      return new Command.Release(savepoint());
    }
    if (tokens.accept("checkpoint") || tokens.accept("force", "checkpoint")) {
      return new Command.Checkpoint();
    }
    if (tokens.accept("vacuum")) {
      tokens.accept("full");
      tokens.accept("analyze");
      if (!tokens.atEnd()) {
        tokens.list(() -> binder.table(tokens));
      }
      return new Command.Checkpoint();
    }
    if (tokens.accept("backup")) {
      tokens.expect("to");
      return new Command.Backup(tokens.string());
    }
    return null;
  }

  private boolean acceptVerb(String verb) {
    return tokens.accept(verb, "transaction") || tokens.accept(verb, "work") || tokens.accept(verb);
  }

  /** Reads what follows SET TRANSACTION. */
  Command set() {
    if (tokens.atEnd()) {
      throw tokens.expected(MODES);
    }
    return new Command.SetTransaction(modes());
  }

  /** Whether they say READ ONLY, or null if they say neither that nor READ WRITE. */
  private @Nullable Boolean modes() {
    Boolean readOnly = null;
    while (!tokens.atEnd()) {
      int offset = tokens.offset();
      if (tokens.accept("isolation", "level")) {
        isolationLevel();
      } else if (tokens.accept("read")) {
        if (readOnly != null) {
          throw tokens
              .source()
              .error(ErrorCode.SYNTAX_ERROR, offset, "Give only one of READ ONLY and READ WRITE");
        }
        readOnly = tokens.accept("only");
        if (!readOnly && !tokens.accept("write")) {
          throw tokens.expected("ONLY or WRITE");
        }
      } else {
        throw tokens.expected(MODES);
      }
      tokens.accept(",");
    }
    return readOnly;
  }

  /** The standard lets a transaction have a stronger level than it asks for, but not a weaker. */
  private void isolationLevel() {
    if (tokens.at("serializable")) {
      throw tokens
          .source()
          .error(
              ErrorCode.NOT_SUPPORTED,
              tokens.offset(),
              "SERIALIZABLE is not supported. Transactions have snapshot isolation: ask for"
                  + " REPEATABLE READ");
    }
    if (!(tokens.accept("repeatable", "read")
        || tokens.accept("read", "committed")
        || tokens.accept("read", "uncommitted")
        || tokens.accept("snapshot"))) {
      throw tokens.expected("REPEATABLE READ, READ COMMITTED or READ UNCOMMITTED");
    }
  }

  private void chain() {
    if (tokens.at("and", "chain")) {
      throw tokens.source().unsupported(tokens.offset(), "AND CHAIN");
    }
    tokens.accept("and", "no", "chain");
  }

  private String savepoint() {
    // With nothing after it, the word is the name.
    return tokens.accept("savepoint") && tokens.atEnd()
        ? "savepoint"
        : Name.key(tokens.name().text());
  }
}
