package io.luceneug.migrate.copy;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.VectorChecks;
import java.io.IOException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Gives the vectors of a field the intervals that a stock index has in doc values. */
public record Adoption(String field, EndpointFields endpoints) implements Conversion {
  @Override
  public void check(IndexReader source, FieldInfos indexFields, Codec codec) throws IOException {
    checkVectorField(indexFields);
    endpoints.checkPresentIn(indexFields);
    if (!Conversion.writesUnifiedGraph(codec, field)
        || !Conversion.writesUnifiedGraph(codec, IntervalSchema.companionOf(field))) {
      throw VectorChecks.refuse(
          field,
          "the codec does not write it and its intervals with UnifiedGraphVectorsFormat; wrap the codec in UnifiedGraphCodec");
    }
    BadDocuments bad = new BadDocuments();
    for (LeafReaderContext leaf : source.leaves()) {
      checkDocuments(leaf, bad);
    }
    bad.throwIfAny(field);
  }

  @Override
  public LeafReader view(LeafReader segment, FieldInfos indexFields) throws IOException {
    KnnVectorValues vectors = vectorsOf(segment);
    if (vectors == null) {
      return segment;
    }
    SegmentIntervals intervals = new SegmentIntervals();
    EndpointFields.Cursor cursor = endpoints.open(segment);
    KnnVectorValues.DocIndexIterator docs = vectors.iterator();
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      byte[] encoded = readIfValid(cursor, doc);
      if (encoded != null) {
        intervals.add(doc, encoded);
      }
    }
    return new AdoptedSegment(segment, field, endpoints.kind(), intervals);
  }

  private void checkVectorField(FieldInfos fields) {
    List<String> vectorFields =
        StreamSupport.stream(fields.spliterator(), false)
            .filter(info -> info.hasVectorValues() && !IntervalSchema.isCompanion(info))
            .map(info -> info.name)
            .toList();
    if (!vectorFields.contains(field)) {
      throw VectorChecks.refuse(
          field, "the source has no vectors of this name; it has " + vectorFields);
    }
    if (IntervalSource.anyIn(fields, field)) {
      throw VectorChecks.refuse(
          field, "it has intervals already; to replace them, migrate with toStock() first");
    }
  }

  private void checkDocuments(LeafReaderContext leaf, BadDocuments bad) throws IOException {
    LeafReader segment = leaf.reader();
    KnnVectorValues vectors = vectorsOf(segment);
    if (vectors == null) {
      return;
    }
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    Bits live = segment.getLiveDocs();
    String softDeletesField = segment.getFieldInfos().getSoftDeletesField();
    NumericDocValues softDeleted =
        softDeletesField == null
            ? DocValues.emptyNumeric()
            : DocValues.getNumeric(segment, softDeletesField);
    EndpointFields.Cursor cursor = endpoints.open(segment);
    KnnVectorValues.DocIndexIterator docs = vectors.iterator();
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      if ((live == null || live.get(doc)) && !softDeleted.advanceExact(doc)) {
        try {
          cursor.read(doc);
          VectorChecks.checkNorm(
              field, squaredNorm(vectors, docs.index()), info.getVectorSimilarityFunction());
        } catch (IllegalArgumentException problem) {
          bad.add(leaf, doc, problem);
        }
      }
    }
  }

  // After the check only a deleted document can be invalid, and nobody can correct that.
  private static byte @Nullable [] readIfValid(EndpointFields.Cursor cursor, int doc)
      throws IOException {
    try {
      return cursor.read(doc);
    } catch (IllegalArgumentException deleted) {
      return null;
    }
  }

  private double squaredNorm(KnnVectorValues vectors, int ord) throws IOException {
    return vectors instanceof FloatVectorValues floats
        ? VectorChecks.squaredNorm(field, floats.vectorValue(ord))
        : VectorChecks.squaredNorm(field, ((ByteVectorValues) vectors).vectorValue(ord));
  }

  private @Nullable KnnVectorValues vectorsOf(LeafReader segment) throws IOException {
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    if (info == null || !info.hasVectorValues()) {
      return null;
    }
    return info.getVectorEncoding() == VectorEncoding.BYTE
        ? segment.getByteVectorValues(field)
        : segment.getFloatVectorValues(field);
  }
}
