package io.luceneug.migrate;

import static org.apache.lucene.index.VectorSimilarityFunction.EUCLIDEAN;

import io.luceneug.interval.Interval;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** A stock index with a bit of everything, and the rows that an interval query should see in it. */
final class StockIndex {
  static final String SOFT_DELETES = "softDeleted";
  static final Map<String, String> COMMIT_DATA = Map.of("checkpoint", "42");
  private static final int[] BLOCKS_PER_SEGMENT = {400, 1, 60};
  private static final int DIMENSION = 6;

  enum Endpoints {
    NUMERIC_LONGS,
    SORTED_NUMERIC_LONGS,
    NUMERIC_DOUBLES,
    SORTED_NUMERIC_DOUBLES
  }

  /** Vectors hold small whole numbers, so that they are the same as floats and as bytes. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  record Row(float[] vector, Interval interval) {}

  final Directory directory = new ByteBuffersDirectory();
  final Map<String, Row> searchable = new HashMap<>();
  private final Endpoints endpoints;
  private final boolean byteVectors;
  private final Random random = new Random(1);
  private int nextId;

  StockIndex(Endpoints endpoints, boolean byteVectors, boolean sorted) throws IOException {
    this.endpoints = endpoints;
    this.byteVectors = byteVectors;
    try (var writer = new IndexWriter(directory, config(sorted))) {
      for (int blocks : BLOCKS_PER_SEGMENT) {
        for (int i = 0; i < blocks; i++) {
          writer.addDocuments(List.of(newDocument(), newDocument(), newDocument()));
        }
        writer.commit();
      }
      writer.addDocument(List.of(new StringField("id", "no vector", Field.Store.YES)));
      deleteSome(writer);
      writer.setLiveCommitData(COMMIT_DATA.entrySet());
    }
  }

  static IndexWriterConfig config(boolean sorted) {
    var config =
        new IndexWriterConfig()
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setSoftDeletesField(SOFT_DELETES)
            .setParentField("parent");
    return sorted
        ? config.setIndexSort(new Sort(new SortField("rank", SortField.Type.LONG)))
        : config;
  }

  IndexMigration adoption(String start, String end) {
    return ofDoubles()
        ? IndexMigration.adoptDoubles("v", start, end)
        : IndexMigration.adoptLongs("v", start, end);
  }

  /** Doubles are scaled so that they are not whole. Null leaves a side open. */
  Interval interval(Long start, Long end) {
    return ofDoubles()
        ? Interval.ofDoubles(
            start == null ? Double.NEGATIVE_INFINITY : start / 8.0,
            end == null ? Double.POSITIVE_INFINITY : end / 8.0)
        : Interval.of(start == null ? Long.MIN_VALUE : start, end == null ? Long.MAX_VALUE : end);
  }

  float[] randomVector() {
    float[] vector = new float[DIMENSION];
    for (int i = 0; i < DIMENSION; i++) {
      vector[i] = random.nextInt(-100, 100);
    }
    return vector;
  }

  static byte[] toBytes(float[] vector) {
    byte[] bytes = new byte[vector.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) vector[i];
    }
    return bytes;
  }

  private boolean ofDoubles() {
    return endpoints == Endpoints.NUMERIC_DOUBLES || endpoints == Endpoints.SORTED_NUMERIC_DOUBLES;
  }

  private Document newDocument() {
    String id = Integer.toString(nextId++);
    Document doc = otherFields(id);
    long point = random.nextLong(-500, 500);
    Long start = random.nextInt(10) == 0 ? null : Long.valueOf(point);
    Long end = random.nextInt(5) == 0 ? null : Long.valueOf(point + random.nextInt(200));
    endpointField("start", start).forEach(doc::add);
    endpointField("end", end).forEach(doc::add);
    if (random.nextInt(10) > 0) {
      float[] vector = randomVector();
      doc.add(
          byteVectors
              ? new KnnByteVectorField("v", toBytes(vector), EUCLIDEAN)
              : new KnnFloatVectorField("v", vector, EUCLIDEAN));
      if (start != null || end != null) {
        searchable.put(id, new Row(vector, interval(start, end)));
      }
    }
    return doc;
  }

  private Document otherFields(String id) {
    var withTermVectors = new FieldType(TextField.TYPE_STORED);
    withTermVectors.setStoreTermVectors(true);
    var doc = new Document();
    doc.add(new StringField("id", id, Field.Store.YES));
    doc.add(new Field("text", "word" + random.nextInt(20) + " and more", withTermVectors));
    doc.add(new IntPoint("point", random.nextInt(100)));
    doc.add(NumericDocValuesField.indexedField("rank", random.nextInt(1000)));
    if (random.nextInt(10) == 0) {
      doc.add(new KnnFloatVectorField("other", randomVector()));
    }
    return doc;
  }

  private List<Field> endpointField(String name, Long value) {
    if (value == null) {
      return List.of();
    }
    return List.of(
        switch (endpoints) {
          case NUMERIC_LONGS -> new NumericDocValuesField(name, value);
          case SORTED_NUMERIC_LONGS -> new LongField(name, value, Field.Store.NO);
          case NUMERIC_DOUBLES -> new DoubleDocValuesField(name, value / 8.0);
          case SORTED_NUMERIC_DOUBLES -> new DoubleField(name, value / 8.0, Field.Store.NO);
        });
  }

  /** Whole blocks, half of them softly. */
  private void deleteSome(IndexWriter writer) throws IOException {
    for (int block = 0; block < nextId / 3; block += 7) {
      for (int i = 3 * block; i < 3 * block + 3; i++) {
        var id = new Term("id", Integer.toString(i));
        searchable.remove(id.text());
        if (block % 2 == 0) {
          writer.deleteDocuments(id);
        } else {
          writer.updateDocValues(id, new NumericDocValuesField(SOFT_DELETES, 1));
        }
      }
    }
  }
}
