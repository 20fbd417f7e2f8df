package io.luceneug.migrate.copy;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;

/** What one direction of migration changes about an index. */
public sealed interface Conversion permits Adoption, Reversion {
  /** Throws {@code IllegalArgumentException} if the codec cannot write this source as intended. */
  void check(IndexReader source, FieldInfos indexFields, Codec codec) throws IOException;

  /**
   * Returns the segment as the new index should have it. Only vectors and doc values may differ.
   */
  LeafReader view(LeafReader segment, FieldInfos indexFields) throws IOException;

  static boolean writesUnifiedGraph(Codec codec, String field) {
    KnnVectorsFormat format = codec.knnVectorsFormat();
    if (format instanceof PerFieldKnnVectorsFormat perField) {
      format = perField.getKnnVectorsFormatForField(field);
    }
    return format instanceof UnifiedGraphVectorsFormat;
  }
}
