package io.luceneug.opensearch.json;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.opensearch.common.lucene.BytesRefs;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.core.xcontent.XContentParser.Token;

/**
 * Reads parameters. Unlike {@code parser.map()}, it keeps every digit of a number, and does not
 * build whatever large structure a request may hold in a parameter's place.
 */
public final class JsonValues {
  /** Both are beyond any valid parameter, so what they cut off is refused for its other keys. */
  private static final int MAX_DEPTH = 2;

  private static final int MAX_MEMBERS = 16;

  private JsonValues() {}

  /**
   * Consumes the current value, which is not null. An array comes back empty; see {@link
   * #readList}.
   */
  public static Object read(XContentParser parser) throws IOException {
    return read(parser, MAX_DEPTH);
  }

  /** Consumes an array of flat objects, less its nulls, even if it refuses the value. */
  public static List<Object> readList(String name, XContentParser parser, int limit)
      throws IOException {
    if (parser.currentToken() != Token.START_ARRAY) {
      parser.skipChildren();
      throw new IllegalArgumentException("[" + name + "] must be an array of objects with bounds");
    }
    List<Object> items = new ArrayList<>();
    long count = 0;
    while (parser.nextToken() != Token.END_ARRAY) {
      if (parser.currentToken() != Token.VALUE_NULL && ++count <= limit) {
        items.add(read(parser, 1));
      } else {
        parser.skipChildren();
      }
    }
    if (count > limit) {
      throw new IllegalArgumentException(
          "[%s] takes at most %s items, but has %s".formatted(name, limit, count));
    }
    return items;
  }

  private static Object read(XContentParser parser, int depth) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser, depth);
      case START_ARRAY -> {
        parser.skipChildren();
        yield List.of();
      }
      case VALUE_NUMBER -> number(parser);
      default -> parser.objectText();
    };
  }

  private static Map<String, Object> object(XContentParser parser, int depth) throws IOException {
    Map<String, Object> members = new TreeMap<>();
    while (parser.nextToken() == Token.FIELD_NAME) {
      String key = parser.currentName();
      if (parser.nextToken() != Token.VALUE_NULL && depth > 0 && members.size() < MAX_MEMBERS) {
        members.put(key, read(parser, depth - 1));
      } else {
        parser.skipChildren();
      }
    }
    return members;
  }

  /** A number that no double holds, such as seconds with nanoseconds, stays text. */
  private static Object number(XContentParser parser) throws IOException {
    XContentParser.NumberType type = parser.numberType();
    if (type == XContentParser.NumberType.INT || type == XContentParser.NumberType.LONG) {
      return parser.longValue();
    }
    String text = parser.text();
    double value = Double.parseDouble(text);
    return Double.isFinite(value) && BigDecimal.valueOf(value).compareTo(new BigDecimal(text)) == 0
        ? value
        : text;
  }

  /** Writes a number without an exponent, which the formats of epoch dates cannot read. */
  public static String text(Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : BytesRefs.toString(value);
  }
}
