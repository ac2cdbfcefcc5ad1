package dev.basalt.driver.jdbc;

import dev.basalt.driver.session.GeneratedKeys;
import java.sql.Statement;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** JDBC's three ways to ask for generated keys. */
final class KeyChoices {
  private KeyChoices() {}

  static GeneratedKeys.Choice of(int flag) {
    return flag == Statement.RETURN_GENERATED_KEYS ? GeneratedKeys.DEFAULTED : GeneratedKeys.NONE;
  }

  static GeneratedKeys.Choice of(int @Nullable [] numbers) {
    return numbers == null
        ? GeneratedKeys.NONE
        : GeneratedKeys.numbered(Arrays.stream(numbers).boxed().toList());
  }

  static GeneratedKeys.Choice of(String @Nullable [] names) {
    return names == null ? GeneratedKeys.NONE : GeneratedKeys.named(Arrays.asList(names.clone()));
  }
}
