package io.luceneug.fuzz;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.testing.IndexImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOFunction;

/**
 * One query on one segment, whose own files are damaged where the query reads them. Only the
 * vectors reader is opened again for each try, so that one takes microseconds. Not thread-safe.
 */
final class DamagedSegment {
  private static final String SUFFIX = "UnifiedGraph_0";

  private final SegmentReader segment;
  private final Directory files;
  private final Query query;
  private final byte[] meta;
  private final byte[] data;

  /** The positions in the data file that the search reads when nothing is damaged. */
  private final int[] read;

  DamagedSegment(SegmentReader segment, Query query) throws IOException {
    this.segment = segment;
    this.query = query;
    SegmentInfo info = segment.getSegmentInfo().info;
    files =
        info.getUseCompoundFile()
            ? info.getCodec().compoundFormat().getCompoundReader(info.dir, info)
            : info.dir;
    meta = contents(info.name + "_" + SUFFIX + ".ugm");
    data = contents(info.name + "_" + SUFFIX + ".ugd");
    BitSet positions = new BitSet();
    search(name -> name.endsWith("m") ? input(meta) : new Recording(input(data), positions));
    read = positions.stream().toArray();
  }

  /**
   * Searches with edits of three bytes each: two for a position and one for its new value.
   *
   * @param cut whether to cut the file at the last edit, keeping its footer
   */
  void search(boolean inData, boolean cut, ByteBuffer edits) throws IOException {
    byte[] file = inData ? data : meta.clone();
    int[] positions = new int[edits.remaining() / 3];
    byte[] originals = new byte[positions.length];
    for (int i = 0; i < positions.length; i++) {
      int place = edits.getChar();
      positions[i] =
          inData ? read[(int) (((long) place * read.length) >>> 16)] : place % file.length;
      originals[i] = file[positions[i]];
      file[positions[i]] = edits.get();
    }
    try {
      byte[] damaged =
          cut && positions.length > 0 ? cut(file, positions[positions.length - 1]) : file;
      // A search verifies the checksum of the metadata alone.
      byte[] newMeta = inData ? meta : IndexImage.repairChecksum(damaged);
      search(name -> input(name.endsWith("m") ? newMeta : inData ? damaged : data));
    } finally {
      for (int i = positions.length - 1; i >= 0; i--) {
        file[positions[i]] = originals[i];
      }
    }
  }

  /** Returns the start of a file, followed by its footer. */
  static byte[] cut(byte[] file, int length) {
    int footer = CodecUtil.footerLength();
    byte[] cut = Arrays.copyOf(file, length + footer);
    System.arraycopy(file, file.length - footer, cut, length, footer);
    return cut;
  }

  private void search(IOFunction<String, IndexInput> ownFiles) throws IOException {
    Directory directory =
        new FilterDirectory(files) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            return name.contains(".ug") ? ownFiles.apply(name) : in.openInput(name, context);
          }
        };
    SegmentReadState state =
        new SegmentReadState(
            directory,
            segment.getSegmentInfo().info,
            segment.getFieldInfos(),
            IOContext.DEFAULT,
            SUFFIX);
    try (KnnVectorsReader vectors = new UnifiedGraphVectorsFormat().fieldsReader(state)) {
      IndexSearcher searcher = new IndexSearcher(searchedBy(vectors));
      searcher.setQueryCache(null);
      searcher.count(query);
      readIntervals(vectors);
    }
  }

  /** A merge reads them as vectors, which version 1 rebuilds from the keys. */
  private void readIntervals(KnnVectorsReader vectors) throws IOException {
    for (FieldInfo field : segment.getFieldInfos()) {
      if (!UnifiedGraphCodec.vectorFieldOf(field.name).equals(field.name)) {
        ByteVectorValues intervals = vectors.getByteVectorValues(field.name);
        intervals.vectorValue(intervals.size() - 1);
      }
    }
  }

  private LeafReader searchedBy(KnnVectorsReader vectors) {
    return new FilterLeafReader(segment) {
      @Override
      public void searchNearestVectors(
          String field, float[] target, KnnCollector collector, AcceptDocs accepted)
          throws IOException {
        vectors.search(field, target, collector, accepted);
      }

      @Override
      public void searchNearestVectors(
          String field, byte[] target, KnnCollector collector, AcceptDocs accepted)
          throws IOException {
        vectors.search(field, target, collector, accepted);
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return in.getCoreCacheHelper();
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }

  private byte[] contents(String name) throws IOException {
    try (IndexInput input = files.openInput(name, IOContext.DEFAULT)) {
      byte[] bytes = new byte[(int) input.length()];
      input.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  private static IndexInput input(byte[] bytes) {
    return new ByteBuffersIndexInput(
        new ByteBuffersDataInput(List.of(ByteBuffer.wrap(bytes))), "a damaged file");
  }

  /** Notes what is read. The reader takes slices only of the whole file. */
  private static final class Recording extends FilterIndexInput {
    private final BitSet positions;

    Recording(IndexInput in, BitSet positions) {
      super(in.toString(), in);
      this.positions = positions;
    }

    @Override
    public byte readByte() throws IOException {
      positions.set((int) getFilePointer());
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      positions.set((int) getFilePointer(), (int) getFilePointer() + length);
      in.readBytes(bytes, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new Recording(in.slice(description, offset, length), positions);
    }
  }
}
