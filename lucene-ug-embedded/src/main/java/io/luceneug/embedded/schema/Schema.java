package io.luceneug.embedded.schema;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.luceneug.document.IntervalVectorFields;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Cesu8;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.EntryFormat;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.entry.Times;
import io.luceneug.embedded.entry.Vectors;
import io.luceneug.interval.Interval;
import java.io.IOException;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.BytesRef;

/**
 * How an entry lies in Lucene's fields. This is part of the store's format.
 *
 * <pre>
 * id            the id, as a term
 * address       the tenant and the id, as one term, in a store with a tenant key
 * tenant        the tenant's name, as a term and as sorted doc values
 * history       the name under the version key, as a term
 * entry         the entry in {@link EntryFormat}, as binary doc values: unlike stored fields, they
 *               cost a hit no decompression
 * vector        the embedding and its interval, if it suits the graph; otherwise it is in "entry"
 * words         the text, by {@link #ANALYZER}, in a store for hybrid search
 * has           the terms "segment", "no-node" and "fine", and KIND:KEY for each value that it has
 * KIND:KEY      a metadata value, as its {@link Kind} says
 * </pre>
 */
public final class Schema {
  /** The field of the graph. */
  public static final String VECTOR = "vector";

  /** The field of the text's words. */
  public static final String WORDS = "words";

  /** Splits at Unicode's word boundaries and lowers the case, which suits any language. */
  public static final Analyzer ANALYZER = new StandardAnalyzer();

  /** The field of the tenants' names. */
  public static final String TENANT = "tenant";

  static final String ENTRY = "entry";
  private static final String ID = "id";
  private static final String ADDRESS = "address";
  private static final String HISTORY = "history";
  static final String HAS = "has";

  /** The entries with a text. */
  public static final Term HAS_TEXT = new Term(HAS, "segment");

  /** The entries that are not in the graph. */
  public static final Term HAS_NO_NODE = new Term(HAS, "no-node");

  /** The entries with an endpoint between two milliseconds, which a double may not hold. */
  public static final Term HAS_FINE_ENDPOINT = new Term(HAS, "fine");

  private static final FieldType WORDS_TYPE = new FieldType();

  static {
    WORDS_TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    WORDS_TYPE.freeze();
  }

  /** The longest string that a term spells out, in chars. */
  private static final int MOST_SPELLED = 512;

  private Schema() {}

  public static List<Field> document(Entry entry, Setup setup) throws IOException {
    IntervalKeys keys = setup.keys().interval();
    List<Field> fields = new ArrayList<>();
    float[] vector = entry.vector();
    boolean isNode = Vectors.suitsGraph(vector);
    if (isNode) {
      Interval interval = keys == null ? IntervalKeys.UNBOUNDED : keys.intervalOf(entry);
      fields.addAll(
          IntervalVectorFields.of(VECTOR, vector, VectorSimilarityFunction.COSINE, interval));
    } else {
      fields.add(field(HAS_NO_NODE));
    }
    addNames(fields, entry, setup.keys());
    fields.add(new BinaryDocValuesField(ENTRY, new BytesRef(EntryFormat.encode(entry, !isNode))));
    if (entry.text() != null) {
      fields.add(field(HAS_TEXT));
      if (setup.hasWords()) {
        fields.add(new Field(WORDS, entry.text(), WORDS_TYPE));
      }
    }
    for (String key : entry.metadata().keySet()) {
      add(fields, key, Objects.requireNonNull(entry.compared(key, keys)));
    }
    return fields;
  }

  private static void addNames(List<Field> fields, Entry entry, MetadataKeys keys) {
    fields.add(field(id(entry.id())));
    if (keys.tenant() != null) {
      fields.add(field(identity(entry, keys)));
    }
    String tenant = keys.tenantOf(entry);
    if (tenant != null) {
      fields.add(new KeywordField(TENANT, tenant(tenant).bytes(), Field.Store.NO));
    }
    String history = keys.historyOf(entry);
    if (history != null) {
      fields.add(field(history(history)));
    }
  }

  private static void add(List<Field> fields, String key, Object value) {
    Kind kind = Kind.of(value);
    fields.add(field(has(key, kind)));
    switch (kind) {
      case NUMBER -> addNumber(fields, key, (Number) value);
      case TIME -> fields.add(time(key, value));
      case TIME_STRING -> fields.addAll(List.of(time(key, value), field(term(key, value))));
      case STRING_LIST ->
          ((List<?>) value).forEach(item -> fields.add(field(element(key, (String) item))));
      case STRING, LONG_STRING, UNIQUE_ID, BOOLEAN -> fields.add(field(term(key, value)));
      case OTHER -> {}
    }
  }

  private static void addNumber(List<Field> fields, String key, Number number) {
    if (!Double.isNaN(number.doubleValue())) {
      fields.add(new BinaryPoint(field(key, Kind.NUMBER), Decimals.bytes(Decimals.rank(number))));
    }
    if (number instanceof BigDecimal) {
      fields.add(field(HAS_FINE_ENDPOINT));
    }
  }

  private static Field time(String key, Object value) {
    Instant time = Objects.requireNonNull(Times.of(value));
    return new BinaryPoint(field(key, Kind.TIME), Times.bytes(Times.rank(time)));
  }

  /** Returns the term of the entries with this id, in any tenant. */
  public static Term id(String id) {
    return new Term(ID, new BytesRef(bounded(id)));
  }

  /** Returns the term that only the entry with this address has. */
  public static Term identity(Address address, MetadataKeys keys) {
    return keys.tenant() == null
        ? id(address.id())
        : new Term(ADDRESS, new BytesRef(bounded(address.spelling())));
  }

  public static Term identity(Entry entry, MetadataKeys keys) {
    return identity(keys.addressOf(entry), keys);
  }

  public static Term tenant(String name) {
    return new Term(TENANT, new BytesRef(bounded(name)));
  }

  /** Returns the term of the entries with this name under the version key, in any tenant. */
  public static Term history(String name) {
    return new Term(HISTORY, new BytesRef(bounded(name)));
  }

  /** Returns the term of the entries that have a value of this kind under the key. */
  public static Term has(String key, Kind kind) {
    return new Term(HAS, field(key, kind));
  }

  /** Returns the term of the entries that have this string, UUID or boolean under the key. */
  public static Term term(String key, Object value) {
    return new Term(field(key, Kind.of(value)), new BytesRef(bounded(value.toString())));
  }

  /** Returns the term of the entries that have this string in a list of strings under the key. */
  public static Term element(String key, String item) {
    return new Term(field(key, Kind.STRING_LIST), new BytesRef(bounded(item)));
  }

  /** Returns the name of the field for a key's values of one kind. */
  public static String field(String key, Kind kind) {
    return kind.prefix + new String(bounded(key), ISO_8859_1);
  }

  private static Field field(Term term) {
    return new StringField(term.field(), term.bytes(), Field.Store.NO);
  }

  static boolean isSpelled(String text) {
    return text.length() <= MOST_SPELLED;
  }

  /** Returns bytes that fit in a term, and differ for different strings. */
  private static byte[] bounded(String text) {
    byte[] bytes = Cesu8.encode(text);
    if (isSpelled(text)) {
      return bytes;
    }
    try {
      String digest = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
      // No spelled string has the byte 0xFF.
      return ((char) 0xFF + digest).getBytes(ISO_8859_1);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
