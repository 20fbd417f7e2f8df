package io.luceneug.opensearch.mapper;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.document.DocumentStoredFieldVisitor;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.util.BytesRef;
import org.opensearch.common.xcontent.XContentFactory;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.xcontent.XContentBuilder;

/**
 * Rebuilds a field's value for an index that stores no {@code _source}. The vector comes from the
 * vectors that are searched. The bounds are stored as they were written, since a date's format may
 * be unable to print the instant that they came to.
 */
final class DerivedValue {
  private static final String BOUNDS_SUFFIX = "#bounds";

  private DerivedValue() {}

  static StoredField storedBounds(String field, FieldValue value) throws IOException {
    XContentBuilder bounds = XContentFactory.jsonBuilder().map(value.writtenBounds());
    return new StoredField(field + BOUNDS_SUFFIX, BytesReference.bytes(bounds).toBytesRef());
  }

  /** Writes the member {@code key}, if the document has a value. */
  static void write(XContentBuilder source, String key, String field, LeafReader reader, int doc)
      throws IOException {
    var stored = new DocumentStoredFieldVisitor(field + BOUNDS_SUFFIX);
    reader.storedFields().document(doc, stored);
    BytesRef bounds = stored.getDocument().getBinaryValue(field + BOUNDS_SUFFIX);
    if (bounds == null) {
      return;
    }
    Map<String, Object> written =
        XContentHelper.convertToMap(JsonXContent.jsonXContent, bounds.utf8ToString(), true);
    if (written.containsKey(FieldValue.BARE)) {
      source.field(key, written.get(FieldValue.BARE));
      return;
    }
    source.startObject(key);
    writeVector(source, field, reader, doc);
    source.mapContents(written);
    source.endObject();
  }

  private static void writeVector(XContentBuilder source, String field, LeafReader reader, int doc)
      throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info == null || !info.hasVectorValues()) {
      return;
    }
    KnnVectorValues vectors =
        info.getVectorEncoding() == VectorEncoding.BYTE
            ? reader.getByteVectorValues(field)
            : reader.getFloatVectorValues(field);
    KnnVectorValues.DocIndexIterator docs = vectors.iterator();
    if (docs.advance(doc) != doc) {
      return;
    }
    source.startArray("vector");
    if (vectors instanceof ByteVectorValues bytes) {
      for (byte value : bytes.vectorValue(docs.index())) {
        source.value(value);
      }
    } else {
      for (float value : ((FloatVectorValues) vectors).vectorValue(docs.index())) {
        source.value(value);
      }
    }
    source.endArray();
  }
}
