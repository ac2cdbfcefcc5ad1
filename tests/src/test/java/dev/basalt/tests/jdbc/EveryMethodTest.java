package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What JDBC asks of every method of its interfaces, held by calling each one. */
class EveryMethodTest extends JdbcTestBase {
  private static final Map<Class<?>, Object> PRIMITIVES =
      Map.of(
          boolean.class,
          true,
          byte.class,
          (byte) 1,
          short.class,
          (short) 1,
          int.class,
          1,
          long.class,
          1L,
          float.class,
          1f,
          double.class,
          1d);

  // They need nothing of the object, or the specification lets a closed one answer.
  private static final Set<String> FINE_WHEN_CLOSED =
      Set.of(
          "close",
          "isClosed",
          "isValid",
          "abort",
          "unwrap",
          "isWrapperFor",
          "beginRequest",
          "endRequest",
          "enquoteLiteral",
          "enquoteNCharLiteral",
          "enquoteIdentifier",
          "isSimpleIdentifier");

  private static List<Method> methodsOf(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .toList();
  }

  /** What the call throws, with 1 for each number, the given text, and null for all else. */
  private static @Nullable Throwable failureOf(Method method, Object target, @Nullable String text)
      throws IllegalAccessException {
    Object[] arguments =
        Arrays.stream(method.getParameterTypes())
            .map(type -> type == String.class ? text : PRIMITIVES.get(type))
            .toArray();
    try {
      method.invoke(target, arguments);
      return null;
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  private Map<Class<?>, Callable<Object>> makers() {
    return Map.of(
        Connection.class, () -> DriverManager.getConnection("jdbc:basalt:"),
        Statement.class, connection::createStatement,
        PreparedStatement.class, () -> connection.prepareStatement("SELECT ?"),
        ResultSet.class, () -> row("SELECT 1 AS a"),
        ResultSetMetaData.class, () -> row("SELECT 1 AS a").getMetaData(),
        ParameterMetaData.class,
            () -> connection.prepareStatement("SELECT ?").getParameterMetaData());
  }

  @Test
  void aClosedObjectRefusesEveryCall() throws Exception {
    List<String> answered = new ArrayList<>();
    for (Map.Entry<Class<?>, Callable<Object>> maker : makers().entrySet()) {
      if (maker.getValue().call() instanceof AutoCloseable target) {
        target.close();
        for (Method method : methodsOf(maker.getKey())) {
          if (!FINE_WHEN_CLOSED.contains(method.getName())
              && !(failureOf(method, target, "a") instanceof SQLException)) {
            answered.add(method.toString());
          }
        }
      }
    }
    assertThat(answered).isEmpty();
  }

  @Test
  void aPoorArgumentGetsAnErrorWithAState() throws Exception {
    List<String> wrong = new ArrayList<>();
    for (Map.Entry<Class<?>, Callable<Object>> maker : makers().entrySet()) {
      for (Method method : methodsOf(maker.getKey())) {
        // The Javadoc of the methods that quote prescribes a NullPointerException.
        boolean quotes = method.getName().matches("enquote.*|isSimpleIdentifier");
        for (String text : quotes ? List.of("a") : Arrays.asList("a", null)) {
          Object target = maker.getValue().call();
          Throwable failure = failureOf(method, target, text);
          if (failure != null && !hasUsersState(failure)) {
            wrong.add(method.getName() + ": " + failure);
          }
          if (target instanceof AutoCloseable open) {
            open.close();
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  private static boolean hasUsersState(Throwable failure) {
    return failure instanceof SQLException known
        && known.getSQLState() != null
        && !known.getSQLState().startsWith("XX");
  }
}
