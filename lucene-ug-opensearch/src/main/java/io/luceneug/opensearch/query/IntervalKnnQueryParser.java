package io.luceneug.opensearch.query;

import io.luceneug.opensearch.bounds.Window;
import io.luceneug.opensearch.json.JsonObject;
import io.luceneug.opensearch.json.JsonValues;
import io.luceneug.opensearch.json.WrittenVector;
import io.luceneug.search.request.Windows;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.core.xcontent.XContentParser.Token;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryBuilder;

/** Reads the JSON of an {@code interval_knn} query. */
public final class IntervalKnnQueryParser {
  private IntervalKnnQueryParser() {}

  public static IntervalKnnQueryBuilder parse(XContentParser parser) throws IOException {
    try {
      if (parser.nextToken() != Token.FIELD_NAME || parser.nextToken() != Token.START_OBJECT) {
        throw new IllegalArgumentException("expected a field's name with an object of parameters");
      }
      IntervalKnnQueryBuilder query = parseField(parser.currentName(), parser);
      if (parser.nextToken() != Token.END_OBJECT) {
        throw new IllegalArgumentException(
            "only one field can be searched, but [" + parser.currentName() + "] follows the first");
      }
      return query;
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "[interval_knn] {}", e, e.getMessage());
    }
  }

  private static IntervalKnnQueryBuilder parseField(String field, XContentParser parser)
      throws IOException {
    Map<String, Object> members = new HashMap<>();
    WrittenVector vector = null;
    QueryBuilder filter = null;
    while (parser.nextToken() == Token.FIELD_NAME) {
      String key = parser.currentName();
      Token token = parser.nextToken();
      if (token == Token.VALUE_NULL) {
        continue;
      }
      JsonObject.requireKnown(field, key, KnnRequest.KEYS);
      if (key.equals("vector")) {
        vector = WrittenVector.read(parser);
      } else if (key.equals(Window.SEVERAL)) {
        members.put(key, JsonValues.readList(key, parser, Windows.MAX));
      } else if (!key.equals("filter")) {
        members.put(key, JsonValues.read(parser));
      } else if (token == Token.START_OBJECT) {
        filter = AbstractQueryBuilder.parseInnerQueryBuilder(parser);
      } else {
        throw new IllegalArgumentException("[filter] must be one query; combine several in [bool]");
      }
    }
    if (vector == null) {
      throw new IllegalArgumentException("[vector] is required, as an array of numbers or Base64");
    }
    if (vector.isEmpty()) {
      throw new IllegalArgumentException("[vector] has 0 dimensions");
    }
    var json = new JsonObject(members);
    Float boost = json.decimal("boost");
    String name = json.text("_name");
    members.keySet().removeAll(List.of("boost", "_name"));
    return new IntervalKnnQueryBuilder(field, vector, members, filter)
        .boost(boost == null ? AbstractQueryBuilder.DEFAULT_BOOST : boost)
        .queryName(name);
  }
}
