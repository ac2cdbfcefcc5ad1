package dev.basalt.core.function.json;

import static dev.basalt.core.function.Arguments.byteCount;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.vector.BytesVector;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Reads JSON with Jackson's streaming parser, and writes it back without white space. */
final class JsonText {
  static final int MAX_DEPTH = 500;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              // Numbers are never converted, so only depth can cost more than the text's length.
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /**
   * Consumes one value: it starts on the value's first token, and leaves the parser on its last.
   */
  interface Reader {
    @Nullable Object read(JsonParser parser) throws IOException;
  }

  private JsonText() {}

  /** Reads a row's one value. Fails with 22P02 if any of it is malformed, and 54001 if too deep. */
  static @Nullable Object read(BytesVector documents, int row, Reader reader) {
    try {
      return parse(documents, row, reader);
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : " near line %d, column %d"
                  .formatted(e.getLocation().getLineNr(), e.getLocation().getColumnNr());
      throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
          "%s is not valid JSON%s; leave such rows out with json_valid"
              .formatted(ValueText.quote(documents.getString(row)), place));
    }
  }

  /** As {@link #isValid}, but fails where that is false. */
  static boolean check(BytesVector documents, int row) {
    read(documents, row, JsonParser::skipChildren);
    return true;
  }

  static boolean isValid(BytesVector documents, int row) {
    try {
      parse(documents, row, JsonParser::skipChildren);
      return true;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private static @Nullable Object parse(BytesVector documents, int row, Reader reader)
      throws JsonProcessingException {
    try (JsonParser parser =
        FACTORY.createParser(documents.data(), documents.start(row), byteCount(documents, row))) {
      if (parser.nextToken() == null) {
        throw new JsonParseException(parser, "No value");
      }
      Object value = reader.read(parser);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "More than one value");
      }
      return value;
    } catch (StreamConstraintsException e) {
      throw ErrorCode.STATEMENT_TOO_COMPLEX.exception(
          "A JSON value nests more than " + MAX_DEPTH + " deep; flatten it", e);
    } catch (JsonProcessingException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A {@link Reader} of the value as JSON. Numbers keep their text. */
  static String copy(JsonParser parser) throws IOException {
    StringBuilder json = new StringBuilder();
    int depth = 0;
    boolean afterValue = false;
    for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
      if (afterValue && !token.isStructEnd()) {
        json.append(',');
      }
      if (token == JsonToken.FIELD_NAME || token == JsonToken.VALUE_STRING) {
        quote(parser.getText(), json);
        json.append(token == JsonToken.FIELD_NAME ? ":" : "");
      } else {
        json.append(parser.getText());
      }
      afterValue = token.isScalarValue() || token.isStructEnd();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (depth == 0) {
        return json.toString();
      }
    }
  }

  static void quote(String value, StringBuilder json) {
    json.append('"');
    JsonStringEncoder.getInstance().quoteAsString(value, json);
    json.append('"');
  }
}
