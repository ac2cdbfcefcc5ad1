package dev.basalt.tpch.query;

import dev.basalt.tpch.validate.Mismatch;
import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.Validator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A right result, with the rules by which another must agree with it. */
public record Answer(Result result, Validator validator) {
  /** Tells whether it has no value: no row, or only the NULLs of aggregates over no rows. */
  public boolean isEmpty() {
    return result.rows().stream().flatMap(List::stream).allMatch(Objects::isNull);
  }

  public Optional<Mismatch> check(Result actual) {
    return validator.check(result, actual);
  }
}
