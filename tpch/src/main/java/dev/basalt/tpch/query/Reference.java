package dev.basalt.tpch.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basalt.tpch.data.Scale;
import dev.basalt.tpch.validate.Tolerance;
import dev.basalt.tpch.validate.Validator;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the right answers come from. */
public sealed interface Reference {
  /** Names the source for a report. */
  String description();

  /** Returns the text that this source's answer is for, and the answer if it is published. */
  Task task(Query query) throws IOException;

  /** DuckDB, run on the same data. */
  record LiveDuckDb(Scale scale) implements Reference {
    @Override
    public String description() {
      return "DuckDB on the same data";
    }

    @Override
    public Task task(Query query) {
      return new Task(
          query.name(),
          query.sql(scale),
          Task.Oracle.judgingBy(query.validator()),
          Optional.empty());
    }
  }

  /** The results inside the generator's jar. They are exact, but for averages of two decimals. */
  record GeneratorResults() implements Reference {
    public static final Scale SCALE = Scale.parse("0.01");

    @Override
    public String description() {
      return "the generator's own results (io.trino.tpch)";
    }

    @Override
    public Task task(Query query) throws IOException {
      Validator validator = query.validator();
      for (int column = 1; column <= query.columns().size(); column++) {
        if (query.columns().get(column - 1) == ColumnKind.AVERAGE) {
          validator = validator.columnTolerance(column, Tolerance.NONE.afterRoundingTo(2));
        }
      }
      String name = "queries/q" + query.number() + ".result";
      try (InputStream in = requireNonNull(TpchTable.class.getResourceAsStream(name))) {
        Answer answer =
            new Answer(
                AnswerFile.parse(name, new String(in.readAllBytes(), UTF_8), query.columns()),
                validator);
        // These results were made with Q11's fraction left at its value for scale 1.
        return new Task(
            query.name(),
            query.sql(OfficialAnswers.SCALE),
            Task.Oracle.judgingBy(query.validator()),
            Optional.of(answer));
      }
    }
  }

  /** The TPC's answer set, q1.out to q22.out, with the error that the TPC allows. */
  record OfficialAnswers(Path folder) implements Reference {
    public static final Scale SCALE = Scale.parse("1");

    @Override
    public String description() {
      return "the official answers in " + folder;
    }

    @Override
    public Task task(Query query) throws IOException {
      Path file = folder.resolve("q" + query.number() + ".out");
      if (!Files.isRegularFile(file)) {
        throw new IOException(
            file + " is missing. Give --answers the folder that holds q1.out to q22.out.");
      }
      Validator validator = query.validator().ignoringPadding();
      for (int column = 1; column <= query.columns().size(); column++) {
        validator =
            switch (query.columns().get(column - 1)) {
              case TEXT, DATE, NUMBER -> validator;
              case SUM ->
                  validator.columnTolerance(column, Tolerance.of(0, 100).afterRoundingTo(2));
              case AVERAGE, RATIO ->
                  validator.columnTolerance(column, Tolerance.of(0.01, 0).afterRoundingTo(2));
            };
      }
      String text = new String(Files.readAllBytes(file), UTF_8);
      Answer answer =
          new Answer(AnswerFile.parse(file.toString(), text, query.columns()), validator);
      return new Task(
          query.name(),
          query.sql(SCALE),
          Task.Oracle.judgingBy(query.validator()),
          Optional.of(answer));
    }
  }
}
