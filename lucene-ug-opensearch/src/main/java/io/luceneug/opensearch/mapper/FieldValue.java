package io.luceneug.opensearch.mapper;

import io.luceneug.opensearch.bounds.Bounds;
import io.luceneug.opensearch.json.JsonObject;
import io.luceneug.opensearch.json.JsonValues;
import io.luceneug.opensearch.json.WrittenVector;
import io.luceneug.schema.GivenIntervals;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.core.xcontent.XContentParser.Token;

/** A document's value for a field, as it was written, less its nulls. */
record FieldValue(@Nullable WrittenVector vector, Map<String, Object> writtenBounds) {

  /** The key of an array of intervals. */
  static final String SEVERAL = "intervals";

  /** Stands for the key of an array that is the whole value. No document can give it. */
  static final String BARE = "[]";

  /** Consumes the current value even if it is refused, so that the document can be read on. */
  static FieldValue read(String field, XContentParser parser, List<String> keys)
      throws IOException {
    if (parser.currentToken() == Token.START_ARRAY && !keys.contains("vector")) {
      return new FieldValue(
          null, Map.of(BARE, JsonValues.readList(field, parser, GivenIntervals.MAX)));
    }
    if (parser.currentToken() != Token.START_OBJECT) {
      parser.skipChildren();
      throw JsonObject.notAnObject(field, keys);
    }
    WrittenVector vector = null;
    Map<String, Object> bounds = new LinkedHashMap<>();
    try {
      while (parser.nextToken() == Token.FIELD_NAME) {
        String key = parser.currentName();
        Token token = parser.nextToken();
        JsonObject.requireKnown(field, key, keys);
        if (token == Token.VALUE_NULL) {
          continue;
        }
        if (key.equals("vector")) {
          vector = WrittenVector.read(parser);
        } else if (key.equals(SEVERAL)) {
          bounds.put(key, JsonValues.readList(key, parser, GivenIntervals.MAX));
        } else {
          bounds.put(key, JsonValues.read(parser));
        }
      }
    } catch (IllegalArgumentException e) {
      do {
        parser.skipChildren();
      } while (parser.nextToken() != Token.END_OBJECT);
      throw e;
    }
    return new FieldValue(vector, bounds);
  }

  /** Returns the bounds of each interval. */
  List<Bounds> bounds() {
    Object bare = writtenBounds.get(BARE);
    return Bounds.listFrom(
        new JsonObject(bare == null ? writtenBounds : Map.of(SEVERAL, bare)),
        SEVERAL,
        Bounds.DOCUMENT_KEYS);
  }
}
