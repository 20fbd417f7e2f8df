package io.luceneug.bench.index;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Fingerprint;
import io.luceneug.bench.data.Tag;
import io.luceneug.bench.schema.FewSegmentsSchema;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.schema.StockSchema;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import java.util.Arrays;

/** All that decides what an index holds. */
public record Recipe(Corpus corpus, Schema schema, Layout layout) {
  /** Our index, with default options. */
  public static Recipe ours(Corpus corpus, Layout layout) {
    return new Recipe(corpus, UnifiedGraphSchema.defaults(), layout);
  }

  public static Recipe stock(Corpus corpus, Layout layout) {
    return new Recipe(corpus, new StockSchema(), layout);
  }

  public Recipe with(Schema other) {
    return new Recipe(corpus, other, layout);
  }

  /** The same under the merge policy that we recommend, which only a live layout consults. */
  public Recipe underOurPolicy() {
    return with(new FewSegmentsSchema(schema));
  }

  /** Names the data and the layout in a report. */
  public String title() {
    return corpus.name() + (layout.equals(Layout.ONE_SEGMENT) ? "" : ", " + layout.name());
  }

  String key() {
    return new Fingerprint()
        .add(corpus.fingerprint())
        .add(Arrays.toString(Tag.values()))
        .add(schema.name())
        .add(layout.name())
        .finish();
  }
}
