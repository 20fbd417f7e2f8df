package io.luceneug.migrate.copy;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Takes fields, vectors and doc values from a view of a segment, and the rest from the segment
 * itself, so that stored fields are still copied in bulk.
 */
final class ConvertedSegment extends FilterCodecReader {
  private final CodecReader view;

  ConvertedSegment(CodecReader segment, LeafReader view) throws IOException {
    super(segment);
    // The wrapper verifies the segment's checksums, so damage is not copied under new ones.
    this.view = SlowCodecReaderWrapper.wrap(view);
  }

  @Override
  public FieldInfos getFieldInfos() {
    return view.getFieldInfos();
  }

  @Override
  public DocValuesProducer getDocValuesReader() {
    return view.getDocValuesReader();
  }

  @Override
  public KnnVectorsReader getVectorReader() {
    return view.getVectorReader();
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
