package io.luceneug.embedded.entry;

import static java.util.stream.Collectors.toUnmodifiableMap;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A metadata value as bytes, in the terms of Lucene's {@link DataOutput}. It keeps its type and its
 * bits.
 *
 * <pre>
 * Value = 's' Text | 'u' Long Long | 'i' ZInt | 'l' ZLong | 'f' Int | 'd' Long | 't' ZLong(Date)
 *       | '[' VInt(size) Part* | '{' VInt(size) (Part Part)* | Byte(tag of a spelling) Text
 * Part  = Byte(0) | Byte(1) Value
 * Text  = VInt(length) bytes in {@link Cesu8}
 * </pre>
 */
@SuppressWarnings("JavaUtilDate") // Users' metadata has them.
public final class ValueFormat {
  /** A type that is kept as its {@code toString()}. */
  private record Spelling(char tag, Class<?> type, Function<String, Object> parser) {}

  private static final List<Spelling> SPELLINGS =
      List.of(
          new Spelling('A', Boolean.class, Boolean::valueOf),
          new Spelling('B', Byte.class, Byte::valueOf),
          new Spelling('C', Short.class, Short::valueOf),
          new Spelling('D', BigInteger.class, BigInteger::new),
          new Spelling('E', BigDecimal.class, BigDecimal::new),
          new Spelling('F', Character.class, text -> text.charAt(0)),
          new Spelling('G', Instant.class, Instant::parse),
          new Spelling('H', LocalDate.class, LocalDate::parse),
          new Spelling('I', LocalTime.class, LocalTime::parse),
          new Spelling('J', LocalDateTime.class, LocalDateTime::parse),
          new Spelling('K', OffsetDateTime.class, OffsetDateTime::parse),
          new Spelling('L', ZonedDateTime.class, ZonedDateTime::parse),
          new Spelling('M', Duration.class, Duration::parse),
          new Spelling('N', URI.class, URI::create));

  private static final Map<Class<?>, Character> TAGS =
      SPELLINGS.stream().collect(toUnmodifiableMap(Spelling::type, Spelling::tag));

  private static final Set<Class<?>> UNSPELLED =
      Set.of(String.class, UUID.class, Integer.class, Long.class, Float.class, Double.class);

  private ValueFormat() {}

  static boolean isImmutableScalar(Object value) {
    return UNSPELLED.contains(value.getClass()) || TAGS.containsKey(value.getClass());
  }

  /** Writes a value that {@link Values#copyOf} has returned. */
  public static void write(DataOutput out, Object value) throws IOException {
    switch (value) {
      case String text -> writeText(tagged(out, 's'), text);
      case UUID uuid -> {
        tagged(out, 'u').writeLong(uuid.getMostSignificantBits());
        out.writeLong(uuid.getLeastSignificantBits());
      }
      case Integer number -> tagged(out, 'i').writeZInt(number);
      case Long number -> tagged(out, 'l').writeZLong(number);
      case Float number -> tagged(out, 'f').writeInt(Float.floatToRawIntBits(number));
      case Double number -> tagged(out, 'd').writeLong(Double.doubleToRawLongBits(number));
      case Date date -> tagged(out, 't').writeZLong(date.getTime());
      case List<?> items -> {
        tagged(out, '[').writeVInt(items.size());
        for (Object item : items) {
          writePart(out, item);
        }
      }
      case Map<?, ?> pairs -> {
        tagged(out, '{').writeVInt(pairs.size());
        for (Map.Entry<?, ?> pair : pairs.entrySet()) {
          writePart(out, pair.getKey());
          writePart(out, pair.getValue());
        }
      }
      default -> {
        Character tag = TAGS.get(value.getClass());
        if (tag == null) {
          throw new AssertionError("an entry was let in with a " + value.getClass());
        }
        writeText(tagged(out, tag), value.toString());
      }
    }
  }

  private static void writePart(DataOutput out, @Nullable Object part) throws IOException {
    out.writeByte((byte) (part == null ? 0 : 1));
    if (part != null) {
      write(out, part);
    }
  }

  private static DataOutput tagged(DataOutput out, char tag) throws IOException {
    out.writeByte((byte) tag);
    return out;
  }

  static Object read(DataInput in) throws IOException {
    byte tag = in.readByte();
    return switch (tag) {
      case 's' -> readText(in);
      case 'u' -> new UUID(in.readLong(), in.readLong());
      case 'i' -> in.readZInt();
      case 'l' -> in.readZLong();
      case 'f' -> Float.intBitsToFloat(in.readInt());
      case 'd' -> Double.longBitsToDouble(in.readLong());
      case 't' -> new Date(in.readZLong());
      case '[' -> {
        List<@Nullable Object> items = new ArrayList<>();
        for (int left = in.readVInt(); left > 0; left--) {
          items.add(readPart(in));
        }
        yield items;
      }
      case '{' -> {
        Map<@Nullable Object, @Nullable Object> pairs = new LinkedHashMap<>();
        for (int left = in.readVInt(); left > 0; left--) {
          pairs.put(readPart(in), readPart(in));
        }
        yield pairs;
      }
      default -> readSpelled(in, tag);
    };
  }

  private static @Nullable Object readPart(DataInput in) throws IOException {
    return in.readByte() == 0 ? null : read(in);
  }

  private static Object readSpelled(DataInput in, byte tag) throws IOException {
    for (Spelling spelling : SPELLINGS) {
      if (spelling.tag() == tag) {
        return spelling.parser().apply(readText(in));
      }
    }
    throw new CorruptIndexException("unknown type of metadata: " + tag, in);
  }

  static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = Cesu8.encode(text);
    out.writeVInt(bytes.length);
    out.writeBytes(bytes, bytes.length);
  }

  static String readText(DataInput in) throws IOException {
    var bytes = new byte[in.readVInt()];
    in.readBytes(bytes, 0, bytes.length);
    return Cesu8.decode(new BytesRef(bytes));
  }
}
