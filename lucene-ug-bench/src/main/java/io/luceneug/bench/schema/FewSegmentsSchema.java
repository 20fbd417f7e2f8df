package io.luceneug.bench.schema;

import io.luceneug.bench.data.Corpus;
import io.luceneug.codec.UnifiedGraphMergePolicy;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.MergePolicy;

/** One of our schemas, under the merge policy that we recommend. */
public record FewSegmentsSchema(Schema schema) implements Schema {
  @Override
  public String name() {
    return schema.name() + ", our merge policy";
  }

  @Override
  public String codeVersion() throws IOException {
    return schema.codeVersion();
  }

  @Override
  public Codec codec() {
    return schema.codec();
  }

  @Override
  public MergePolicy mergePolicy() {
    return new UnifiedGraphMergePolicy();
  }

  @Override
  public List<Field> fields(Corpus corpus, int row) {
    return schema.fields(corpus, row);
  }
}
