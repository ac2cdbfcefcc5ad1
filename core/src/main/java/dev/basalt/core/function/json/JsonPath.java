package dev.basalt.core.function.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.basalt.core.vector.BytesVector;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way to some values within a JSON document. It is followed in one pass over the text. */
record JsonPath(List<Step> steps) {
  /** A key in an object, an index in an array (from the end if negative), or whichever applies. */
  record Step(@Nullable String key, @Nullable Long index, boolean isWildcard) {
    static Step ofKey(String key) {
      return new Step(key, null, false);
    }

    static Step ofIndex(long index) {
      return new Step(null, index, false);
    }

    static Step ofKeyOrIndex(String written) {
      return new Step(written, JsonPathParser.integer(written), false);
    }
  }

  boolean hasWildcard() {
    for (Step step : steps) {
      if (step.isWildcard()) {
        return true;
      }
    }
    return false;
  }

  /** What the reader makes of each value on the path. Of repeated keys, the last counts. */
  List<@Nullable Object> select(BytesVector documents, int row, JsonText.Reader reader) {
    List<@Nullable Object> found = new ArrayList<>(1);
    JsonText.read(
        documents,
        row,
        parser -> {
          follow(parser, 0, reader, found);
          return null;
        });
    return found;
  }

  private void follow(
      JsonParser parser, int depth, JsonText.Reader reader, List<@Nullable Object> found)
      throws IOException {
    if (depth == steps.size()) {
      found.add(reader.read(parser));
      return;
    }
    Step step = steps.get(depth);
    if (parser.currentToken() == JsonToken.START_OBJECT && step.key() != null) {
      followKey(parser, depth, reader, found);
    } else if (parser.currentToken() == JsonToken.START_ARRAY && step.index() != null) {
      followIndex(parser, depth, step.index(), reader, found);
    } else {
      parser.skipChildren();
    }
  }

  private void followKey(
      JsonParser parser, int depth, JsonText.Reader reader, List<@Nullable Object> found)
      throws IOException {
    Step step = steps.get(depth);
    int before = found.size();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      boolean wanted = step.isWildcard() || parser.currentName().equals(step.key());
      parser.nextToken();
      if (!wanted) {
        parser.skipChildren();
        continue;
      }
      if (!step.isWildcard()) {
        found.subList(before, found.size()).clear();
      }
      follow(parser, depth + 1, reader, found);
    }
  }

  private void followIndex(
      JsonParser parser,
      int depth,
      long index,
      JsonText.Reader reader,
      List<@Nullable Object> found)
      throws IOException {
    // Which element is so far from the end is known only at the end.
    Deque<List<@Nullable Object>> latest = new ArrayDeque<>(1);
    for (long at = 0; parser.nextToken() != JsonToken.END_ARRAY; at++) {
      if (index < 0) {
        latest.addLast(new ArrayList<>(1));
        follow(parser, depth + 1, reader, latest.getLast());
        if (latest.size() + index > 0) {
          latest.removeFirst();
        }
      } else if (at == index || steps.get(depth).isWildcard()) {
        follow(parser, depth + 1, reader, found);
      } else {
        parser.skipChildren();
      }
    }
    if (index < 0 && latest.size() + index == 0) {
      found.addAll(latest.getFirst());
    }
  }
}
