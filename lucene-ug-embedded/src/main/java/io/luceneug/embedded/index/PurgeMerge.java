package io.luceneug.embedded.index;

import io.luceneug.embedded.schema.UnusedFields;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** Rewrites one segment without its deleted documents, and without its {@link UnusedFields}. */
final class PurgeMerge extends OneMerge {
  PurgeMerge(SegmentCommitInfo segment) {
    super(List.of(segment));
  }

  /** Returns the name of a segment that has something of a removed entry, or null if none has. */
  static @Nullable String nextSegment(DirectoryReader reader) throws IOException {
    for (LeafReaderContext leaf : reader.leaves()) {
      if (leaf.reader().hasDeletions() || !UnusedFields.of(leaf.reader()).isEmpty()) {
        return ((SegmentReader) leaf.reader()).getSegmentName();
      }
    }
    return null;
  }

  @Override
  public CodecReader wrapForMerge(CodecReader reader) throws IOException {
    Set<String> unused = UnusedFields.of(reader);
    return unused.isEmpty() ? reader : new ReaderWithout(unused, reader);
  }

  /**
   * Lucene merges the fields that the infos list, and for postings those that their reader does.
   */
  private static final class ReaderWithout extends FilterCodecReader {
    private final FieldInfos kept;

    ReaderWithout(Set<String> fields, CodecReader in) {
      super(in);
      kept =
          new FieldInfos(
              StreamSupport.stream(in.getFieldInfos().spliterator(), false)
                  .filter(field -> !fields.contains(field.name))
                  .toArray(FieldInfo[]::new));
    }

    @Override
    public FieldInfos getFieldInfos() {
      return kept;
    }

    @Override
    public FieldsProducer getPostingsReader() {
      return new PostingsOf(kept, in.getPostingsReader());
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

  private static final class PostingsOf extends FieldsProducer {
    private final FieldsProducer in;
    private final List<String> fields;

    PostingsOf(FieldInfos kept, FieldsProducer in) {
      this.in = in;
      fields =
          StreamSupport.stream(in.spliterator(), false)
              .filter(field -> kept.fieldInfo(field) != null)
              .toList();
    }

    @Override
    public Iterator<String> iterator() {
      return fields.iterator();
    }

    @Override
    public @Nullable Terms terms(String field) throws IOException {
      return in.terms(field);
    }

    @Override
    public int size() {
      return fields.size();
    }

    @Override
    public void checkIntegrity() throws IOException {
      in.checkIntegrity();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
