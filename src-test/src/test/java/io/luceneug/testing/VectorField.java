package io.luceneug.testing;

import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalKnnQuery;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.KnnByteVectorQuery;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Turns the tests' rows and questions into one field's documents, queries and scores. */
public record VectorField(
    String name, VectorEncoding encoding, VectorSimilarityFunction similarity, Interval.Kind kind) {
  public static final VectorField CLIP =
      new VectorField(
          "clip", VectorEncoding.FLOAT32, VectorSimilarityFunction.EUCLIDEAN, Interval.Kind.LONG);

  public VectorField with(VectorSimilarityFunction similarity) {
    return new VectorField(name, encoding, similarity, kind);
  }

  public Document document(Row row) {
    Document document = row.bareDocument();
    fields(row).forEach(document::add);
    return document;
  }

  public List<Field> fields(Row row) {
    float[] vector = row.vector();
    if (vector == null) {
      return List.of();
    }
    if (row.set() != null) {
      List<Interval> set = Span.toIntervals(row.set(), kind);
      return ofBytes()
          ? IntervalVectorFields.of(name, bytes(vector), similarity, set)
          : IntervalVectorFields.of(name, vector, similarity, set);
    }
    if (row.span() == null) {
      return List.of(
          ofBytes()
              ? new KnnByteVectorField(name, bytes(vector), similarity)
              : new KnnFloatVectorField(name, vector, similarity));
    }
    Interval interval = row.span().toInterval(kind);
    return ofBytes()
        ? IntervalVectorFields.of(name, bytes(vector), similarity, interval)
        : IntervalVectorFields.of(name, vector, similarity, interval);
  }

  public IntervalKnnQuery query(Question question) {
    return query(question, question.filter());
  }

  /** Asks with another filter than the question has. */
  public IntervalKnnQuery query(Question question, @Nullable Query filter) {
    Interval first = question.windows().get(0).toInterval(kind);
    float[] target = question.target();

    IntervalKnnQuery query =
        ofBytes()
            ? IntervalKnnQuery.of(
                name, bytes(target), question.k(), question.relation(), first, filter)
            : IntervalKnnQuery.of(name, target, question.k(), question.relation(), first, filter);
    query = query.orWindows(Span.toIntervals(question.windows(), kind));
    if (!question.starts().equals(Span.ALL)) {
      query = query.withStartIn(question.starts().toInterval(kind));
    }
    if (!question.ends().equals(Span.ALL)) {
      query = query.withEndIn(question.ends().toInterval(kind));
    }
    return question.fading() == null ? query : query.withDecay(question.fading().toDecay(kind));
  }

  public Field[] revision(Span span) {
    return IntervalFields.revision(name, span.toInterval(kind));
  }

  public Field[] revision(List<Span> set) {
    return IntervalFields.revision(name, Span.toIntervals(set, kind));
  }

  /** Returns the plain condition on the question's windows. */
  public Query condition(Question question) {
    return new IntervalConditionQuery(
        name, question.relation(), Span.toIntervals(question.windows(), kind));
  }

  public Query stockQuery(float[] target, int k, @Nullable Query filter) {
    return ofBytes()
        ? new KnnByteVectorQuery(name, bytes(target), k, filter)
        : new KnnFloatVectorQuery(name, target, k, filter);
  }

  public float score(float[] target, float[] vector) {
    return ofBytes()
        ? similarity.compare(bytes(target), bytes(vector))
        : similarity.compare(target, vector);
  }

  private boolean ofBytes() {
    return encoding == VectorEncoding.BYTE;
  }

  private static byte[] bytes(float[] unit) {
    byte[] bytes = new byte[unit.length];
    for (int i = 0; i < unit.length; i++) {
      bytes[i] = (byte) Math.round(127 * unit[i]);
    }
    return bytes;
  }
}
