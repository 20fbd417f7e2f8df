package io.luceneug.bench.schema;

import io.luceneug.bench.data.Corpus;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.TieredMergePolicy;

/** How rows become an index: the codec, and each document's fields. */
public interface Schema {
  /** The vector field of every schema. */
  String VECTOR = "vector";

  /** Tells this schema and its options from every other. Part of the cache key. */
  String name();

  /** Changes when the code that writes the index does, which makes a cached one stale. */
  String codeVersion() throws IOException;

  Codec codec();

  /** Of a live index. */
  default MergePolicy mergePolicy() {
    return new TieredMergePolicy();
  }

  List<Field> fields(Corpus corpus, int row);
}
