package dev.basalt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.function.Functions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each example in the function reference. */
class FunctionExamplesTest {
  static Stream<Arguments> examples() {
    Stream<AnalyticFunction> analytic =
        Stream.concat(
            Aggregates.names().stream().map(Aggregates::declaration),
            WindowFunctions.names().stream().map(WindowFunctions::declaration));
    return Stream.concat(
        Functions.names().stream()
            .filter(name -> Functions.declaration(name).name().equals(name))
            .map(Functions::declaration)
            .map(function -> Arguments.of(function.example(), function.exampleResult())),
        analytic
            .distinct()
            .map(function -> Arguments.of(function.example(), function.exampleResult())));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void givesItsResult(String example, String expected) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:basalt:?time_zone=UTC");
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT CAST((" + example + ") AS VARCHAR)")) {
      assertThat(result.next()).isTrue();
      assertThat(String.valueOf(result.getString(1)))
          .as(example)
          .isEqualTo(expected.equals("NULL") ? "null" : expected);
    }
  }
}
