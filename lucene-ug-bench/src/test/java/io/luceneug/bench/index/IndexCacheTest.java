package io.luceneug.bench.index;

import static org.junit.Assert.assertEquals;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.dataset.Distribution;
import io.luceneug.bench.index.IndexCache.Rebuild;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.schema.StockSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class IndexCacheTest {
  private static final Corpus CORPUS = Fixtures.corpus(Fixtures.uniform(30));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private int documentsIndexed;

  /** The stock schema under any version, counting its documents. */
  private Schema schema(String version) {
    return new Schema() {
      @Override
      public String name() {
        return "counted";
      }

      @Override
      public String codeVersion() {
        return version;
      }

      @Override
      public Codec codec() {
        return Codec.getDefault();
      }

      @Override
      public List<Field> fields(Corpus corpus, int row) {
        documentsIndexed++;
        return new StockSchema().fields(corpus, row);
      }
    };
  }

  @Test
  public void buildsAgainOnlyWhenTheInputsOptionsOrCodeChange() throws IOException {
    assertEquals(30, indexed(Rebuild.STALE, CORPUS, "1", 1));
    assertEquals(0, indexed(Rebuild.STALE, CORPUS, "1", 1));
    assertEquals(30, indexed(Rebuild.STALE, CORPUS, "1", 3));
    assertEquals(30, indexed(Rebuild.STALE, CORPUS, "2", 1));
    Corpus otherIntervals = Fixtures.corpus(Distribution.TIES.draw(CORPUS.vectors()));
    assertEquals(30, indexed(Rebuild.NEVER, otherIntervals, "2", 1));
    assertEquals(0, indexed(Rebuild.NEVER, CORPUS, "3", 1));
    assertEquals(30, indexed(Rebuild.ALWAYS, CORPUS, "2", 1));
  }

  @Test
  public void anInterruptedBuildIsNotReused() throws IOException {
    var cache = new IndexCache(folder.getRoot().toPath(), Rebuild.STALE);
    try (Index index = cache.open(CORPUS, schema("1"), 1)) {
      Files.writeString(index.path().resolveSibling("build.json"), "{\"schema\":");
    }
    assertEquals(30, indexed(Rebuild.NEVER, CORPUS, "1", 1));
  }

  private int indexed(Rebuild rebuild, Corpus corpus, String version, int segments)
      throws IOException {
    documentsIndexed = 0;
    var cache = new IndexCache(folder.getRoot().toPath(), rebuild);
    try (Index index = cache.open(corpus, schema(version), segments)) {
      assertEquals(segments, index.searcher().getLeafContexts().size());
      assertEquals(corpus.size(), index.searcher().getIndexReader().numDocs());
    }
    return documentsIndexed;
  }
}
