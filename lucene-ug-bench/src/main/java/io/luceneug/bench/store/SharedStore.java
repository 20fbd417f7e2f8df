package io.luceneug.bench.store;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;

/**
 * A store on disk that equal tenants share. They take turns to add a corpus's rows, so that every
 * segment has some of each. An entry's id is its row in {@linkplain #corpusOf its tenant's corpus}.
 */
public record SharedStore(Corpus corpus, int tenants) {
  private static final String TENANT_KEY = "tenant";

  public Corpus corpusOf(int tenant) {
    int[] rows =
        IntStream.iterate(tenant, row -> row < corpus.size(), row -> row + tenants).toArray();
    return corpus.select(corpus.name() + ", tenant " + tenant, rows);
  }

  /** Adds whatever an earlier run with the same codec has not, and returns the directory. */
  public Path fill(Path workFolder) throws IOException {
    String codec = UnifiedGraphSchema.defaults().codeVersion();
    Path folder =
        workFolder.resolve("store-%s-%s-%s".formatted(corpus.fingerprint(), tenants, codec));
    try (var store =
            UnifiedGraphEmbeddingStore.builder()
                .directory(folder)
                .interval(Store.START_KEY, Store.END_KEY)
                .tenantKey(TENANT_KEY)
                .build();
        ProgressBar bar = Progress.start("Filling a store of tenants", corpus.size())) {
      for (int row = (int) store.count(); row < corpus.size(); row++) {
        int id = row / tenants;
        store
            .forTenant(String.valueOf(row % tenants))
            .add(
                String.valueOf(id),
                new Embedding(corpus.vectors().get(row)),
                TextSegment.from(Store.text(id), new Metadata(Store.metadata(corpus, row))));
        bar.stepTo(row + 1L);
      }
      // It has nothing to erase, but waits for the merges, which would otherwise run beside a
      // trial.
      store.purge();
    }
    return folder;
  }
}
