package io.luceneug.schema;

import io.luceneug.interval.Interval;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.AbstractDocIdSetIterator;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over the documents of a segment that were given intervals in a field, if only an empty
 * set, and reads those of the current one.
 */
public final class StoredIntervals extends AbstractDocIdSetIterator {
  private static final List<IntervalSource> ALL = List.of(IntervalSource.values());

  private record Values(
      IntervalSource source, String name, BinaryDocValues bytes, DocIdSetIterator docs) {}

  private final List<Values> sources = new ArrayList<>(ALL.size());
  private final Scale scale;
  private final IntervalList decoded;
  private @Nullable Revision revisions;
  private int current;

  private StoredIntervals(
      List<IntervalSource> wanted,
      FieldInfos infos,
      String field,
      Scale scale,
      IOFunction<FieldInfo, BinaryDocValues> docValues)
      throws IOException {
    this.scale = scale;
    decoded = new IntervalList(scale);
    for (IntervalSource source : wanted) {
      FieldInfo info = source.in(infos, field);
      if (info != null) {
        BinaryDocValues bytes = docValues.apply(info);
        sources.add(new Values(source, info.name, bytes, new SkippingIterator(bytes)));
      }
    }
  }

  /** Reads all intervals of a field of the given scale. */
  public static StoredIntervals of(LeafReader reader, String field, Scale scale)
      throws IOException {
    return new StoredIntervals(
        ALL, reader.getFieldInfos(), field, scale, info -> DocValues.getBinary(reader, info.name));
  }

  /** Reads only the revisions. */
  public static StoredIntervals revisions(LeafReader reader, String field, Scale scale)
      throws IOException {
    return new StoredIntervals(
        List.of(IntervalSource.REVISION),
        reader.getFieldInfos(),
        field,
        scale,
        info -> DocValues.getBinary(reader, info.name));
  }

  /** Reads only the intervals that did not come with a vector. */
  public static StoredIntervals overrides(
      FieldInfos infos, String field, Scale scale, IOFunction<FieldInfo, BinaryDocValues> docValues)
      throws IOException {
    return new StoredIntervals(
        List.of(IntervalSource.REVISION, IntervalSource.VECTORLESS),
        infos,
        field,
        scale,
        docValues);
  }

  /** Returns a document's intervals as they were given, each in its own unit and kind. */
  public static List<Interval> given(LeafReader reader, String field, int doc) throws IOException {
    Scale scale = IntervalSchema.scaleOf(reader.getFieldInfos(), field, Scale.PLAIN);
    StoredIntervals intervals = of(reader, field, scale);
    if (!intervals.reach(doc)) {
      return List.of();
    }
    IntervalList stored = intervals.read();
    Values values = intervals.sources.get(intervals.current);
    if (values.source == IntervalSource.REVISION) {
      return Revision.given(values.bytes.binaryValue(), values.name);
    }
    boolean open =
        stored.size() == 1 && stored.start(0) == Long.MIN_VALUE && stored.end(0) == Long.MAX_VALUE;
    return open && !IntervalSchema.isMarked(reader, field, doc)
        ? List.of(Interval.all())
        : GivenIntervals.decode(values.bytes.binaryValue(), scale::interval);
  }

  /** Reads only the intervals that came with a vector. */
  public static StoredIntervals companions(
      FieldInfos infos, String field, Scale scale, IOFunction<FieldInfo, BinaryDocValues> docValues)
      throws IOException {
    return new StoredIntervals(List.of(IntervalSource.COMPANION), infos, field, scale, docValues);
  }

  /**
   * Returns the current document's intervals, in a list that the next call overwrites. They are on
   * the field's scale if they all can be.
   */
  public IntervalList read() throws IOException {
    Values values = sources.get(current);
    BytesRef bytes = values.bytes.binaryValue();
    if (values.source == IntervalSource.REVISION) {
      if (revisions == null) {
        revisions = new Revision(scale, values.name);
      }
      revisions.decode(bytes, decoded);
    } else if (!IntervalSchema.decode(bytes.bytes, bytes.offset, bytes.length, scale, decoded)) {
      throw new CorruptIndexException("not a list of intervals: " + bytes, values.name);
    }
    return decoded;
  }

  /**
   * Moves to a document, unless it is there or beyond already, and returns whether that was given
   * intervals.
   */
  public boolean reach(int target) throws IOException {
    return (doc < target ? advance(target) : doc) == target;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    doc = NO_MORE_DOCS;
    for (int i = 0; i < sources.size(); i++) {
      DocIdSetIterator docs = sources.get(i).docs;
      int next = docs.docID();
      if (next < target) {
        next = next + 1 == target ? docs.nextDoc() : docs.advance(target);
      }
      if (next < doc) {
        doc = next;
        current = i;
      }
    }
    return doc;
  }

  @Override
  public long cost() {
    return sources.stream().mapToLong(values -> values.docs.cost()).sum();
  }
}
