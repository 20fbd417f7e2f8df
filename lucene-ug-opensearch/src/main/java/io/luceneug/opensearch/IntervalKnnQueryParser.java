package io.luceneug.opensearch;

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
final class IntervalKnnQueryParser {
  private static final List<String> KEYS =
      List.of(
          ("vector k min_score relation gt gte lt lte format time_zone filter method_parameters"
                  + " rescore ignore_unmapped boost _name")
              .split(" ", -1));

  private IntervalKnnQueryParser() {}

  static IntervalKnnQueryBuilder parse(XContentParser parser) throws IOException {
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
    QueryBuilder filter = null;
    while (parser.nextToken() == Token.FIELD_NAME) {
      String key = parser.currentName();
      Token token = parser.nextToken();
      if (token == Token.VALUE_NULL) {
        continue;
      }
      if (!key.equals("filter")) {
        members.put(key, value(parser));
      } else if (token == Token.START_OBJECT) {
        filter = AbstractQueryBuilder.parseInnerQueryBuilder(parser);
      } else {
        throw new IllegalArgumentException("[filter] must be one query; combine several in [bool]");
      }
    }
    JsonObject json = JsonObject.of(field, members, KEYS);
    float[] vector = json.floats("vector");
    Float boost = json.decimal("boost");
    String name = json.text("_name");
    members.keySet().removeAll(List.of("vector", "boost", "_name"));
    return new IntervalKnnQueryBuilder(field, vector, members, filter)
        .boost(boost == null ? AbstractQueryBuilder.DEFAULT_BOOST : boost)
        .queryName(name);
  }

  private static Object value(XContentParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> parser.map();
      case START_ARRAY -> parser.list();
      default -> parser.objectText();
    };
  }
}
