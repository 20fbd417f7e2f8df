package io.luceneug.partition;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.jspecify.annotations.Nullable;

/**
 * Notes the fields of a segment that is being flushed, and otherwise is the format that it wraps. A
 * flush writes its doc values just before its vectors, but tells only the former which fields the
 * segment has. With those, the vectors writer can read the doc values back as it does in a merge.
 */
public final class FlushedFields extends DocValuesFormat {
  private final DocValuesFormat delegate;
  private final Map<SegmentInfo, FieldInfos> fields =
      Collections.synchronizedMap(new WeakHashMap<>());

  public FlushedFields(DocValuesFormat delegate) {
    super(delegate.getName());
    this.delegate = delegate;
  }

  /** Returns the fields of a flushing segment, or null if its codec has not noted them. */
  public static @Nullable FieldInfos of(SegmentInfo segment) {
    return segment.getCodec().docValuesFormat() instanceof FlushedFields noted
        ? noted.fields.getOrDefault(segment, FieldInfos.EMPTY)
        : null;
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    // An update of doc values has a suffix, and only the fields that it changes.
    if (state.segmentSuffix.isEmpty()) {
      fields.put(state.segmentInfo, state.fieldInfos);
    }
    return delegate.fieldsConsumer(state);
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    return delegate.fieldsProducer(state);
  }
}
