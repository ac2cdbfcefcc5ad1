package dev.basalt.tpch.query;

import dev.basalt.tpch.validate.Validator;
import java.util.Optional;

/**
 * A query text to run and judge.
 *
 * @param validator the rules for comparing its result with another engine's
 * @param published its answer, unless DuckDB is to give it
 */
public record Task(String name, String sql, Validator validator, Optional<Answer> published) {}
