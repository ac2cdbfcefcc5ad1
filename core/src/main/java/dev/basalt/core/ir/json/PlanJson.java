package dev.basalt.core.ir.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.check.PlanCheckers;
import dev.basalt.core.ir.print.SafeText;

/**
 * Writes plans as JSON and reads them back, losing nothing. The format follows the IR's records: a
 * field for each component, and an {@code "@"} field with the record's name wherever one of several
 * may stand. Renaming a record or a component therefore needs a new version.
 */
public final class PlanJson {
  public static final int VERSION = 1;

  private static final int MAX_NESTING = 2000;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_NESTING)
                          .maxStringLength(Integer.MAX_VALUE)
                          .build())
                  .streamWriteConstraints(
                      StreamWriteConstraints.builder().maxNestingDepth(MAX_NESTING).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private PlanJson() {}

  public static String write(Plan plan) {
    ObjectNode document = MAPPER.createObjectNode().put("version", VERSION);
    document.set("plan", RecordWriter.write(Plan.class, plan));
    try {
      return MAPPER.writeValueAsString(document);
    } catch (JsonProcessingException e) {
      throw tooLarge(e);
    }
  }

  /** Reads a plan and checks that it is well formed. It may still be correlated. */
  public static Plan read(String json) {
    JsonNode document = parse(json);
    Place top = Place.DOCUMENT;
    JsonNode version = document.path("version");
    if (!version.isInt() || version.intValue() < 1) {
      throw top.field("version").error("expected a version number from 1");
    }
    if (version.intValue() > VERSION) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "The plan has format version %d, and this Basalt reads up to version %d; upgrade it, or plan the query again"
              .formatted(version.intValue(), VERSION));
    }
    Plan plan = (Plan) RecordReader.read(Plan.class, document.path("plan"), top.field("plan"));
    PlanCheckers.findFault(plan, PlanCheckers.Stage.BOUND)
        .ifPresent(
            fault -> {
              throw top.field("plan").error(fault);
            });
    return plan;
  }

  private static JsonNode parse(String json) {
    try {
      return MAPPER.readTree(json);
    } catch (StreamConstraintsException e) {
      throw tooLarge(e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
          "The plan is not JSON%s: %s"
              .formatted(
                  at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr(),
                  SafeText.escape(e.getOriginalMessage())),
          e);
    }
  }

  private static BasaltException tooLarge(JsonProcessingException cause) {
    return ErrorCode.STATEMENT_TOO_COMPLEX.exception(
        "The plan's JSON nests more than %d deep, or has an overlong name or number; simplify the query"
            .formatted(MAX_NESTING),
        cause);
  }
}
