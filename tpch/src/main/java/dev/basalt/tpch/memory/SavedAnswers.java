package dev.basalt.tpch.memory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.TypeFamily;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** DuckDB's answers, one file to a query, so that it need be asked only once. */
record SavedAnswers(Path folder) {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Path file(Job job) {
    return folder.resolve(job.name() + ".json");
  }

  /** Whether there is an answer to this very text. */
  boolean has(Job job) throws IOException {
    return Files.exists(file(job))
        && JSON.readTree(file(job).toFile()).path("sql").asText().equals(job.sql());
  }

  void save(Job job, Result answer) throws IOException {
    ObjectNode saved = JSON.createObjectNode().put("sql", job.sql());
    ArrayNode types = saved.putArray("types");
    answer.columns().forEach(column -> types.add(column.family().name()));
    ArrayNode rows = saved.putArray("rows");
    for (List<@Nullable Object> row : answer.rows()) {
      ArrayNode cells = rows.addArray();
      row.forEach(cell -> cells.add(cell == null ? null : cell.toString()));
    }
    Path partial = Files.createDirectories(folder).resolve("partial");
    JSON.writeValue(partial.toFile(), saved);
    Files.move(partial, file(job), StandardCopyOption.ATOMIC_MOVE);
  }

  Result load(Job job) throws IOException {
    JsonNode saved = JSON.readTree(file(job).toFile());
    TypeFamily[] types = JSON.treeToValue(saved.path("types"), TypeFamily[].class);
    Result.Builder answer = Result.withColumns(types);
    for (JsonNode cells : saved.path("rows")) {
      @Nullable Object[] row = new Object[types.length];
      for (int column = 0; column < row.length; column++) {
        row[column] = parse(types[column], cells.path(column).textValue());
      }
      answer.row(row);
    }
    return answer.build();
  }

  private static @Nullable Object parse(TypeFamily type, @Nullable String text) {
    if (text == null) {
      return null;
    }
    return switch (type) {
      case EXACT -> new BigDecimal(text);
      case FLOATING -> Double.valueOf(text);
      case DATE -> LocalDate.parse(text);
      default -> text;
    };
  }
}
