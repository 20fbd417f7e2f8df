package io.luceneug.schema;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the doc values of the segment that is being written. They are written before its vectors,
 * so they are read back; those of a merge's inputs may be readable only once.
 */
public final class WrittenDocValues implements Closeable {
  private final FieldInfos infos;
  private final SegmentWriteState state;

  /** Opening it reads the metadata of every field, so all fields share it. */
  private @Nullable DocValuesProducer producer;

  /** Takes all the fields of the segment. */
  public WrittenDocValues(FieldInfos infos, SegmentWriteState state) {
    this.infos = infos;
    this.state = state;
  }

  public FieldInfos infos() {
    return infos;
  }

  public BinaryDocValues binary(FieldInfo field) throws IOException {
    return producer().getBinary(field);
  }

  /** Returns the values of a field that has sorted or sorted-set ones. */
  public SortedSetDocValues keywords(FieldInfo field) throws IOException {
    return field.getDocValuesType() == DocValuesType.SORTED
        ? DocValues.singleton(producer().getSorted(field))
        : producer().getSortedSet(field);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(producer);
  }

  private DocValuesProducer producer() throws IOException {
    if (producer == null) {
      var readState =
          new SegmentReadState(state.directory, state.segmentInfo, infos, state.context);
      producer = state.segmentInfo.getCodec().docValuesFormat().fieldsProducer(readState);
    }
    return producer;
  }
}
