package dev.basalt.tpch.query;

import dev.basalt.tpch.validate.Mismatch;
import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.Validator;
import java.util.Optional;

/** A right result, with the rules by which another must agree with it. */
public record Answer(Result result, Validator validator) {
  public Optional<Mismatch> check(Result actual) {
    return validator.check(result, actual);
  }
}
