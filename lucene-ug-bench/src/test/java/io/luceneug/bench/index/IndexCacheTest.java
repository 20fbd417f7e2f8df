package io.luceneug.bench.index;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.dataset.Distribution;
import io.luceneug.bench.index.IndexCache.Rebuild;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.schema.StockSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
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
    try (Index index = cache.open(new Recipe(CORPUS, schema("1"), Layout.ONE_SEGMENT))) {
      Files.writeString(index.path().resolveSibling("build.json"), "{\"schema\":");
    }
    assertEquals(30, indexed(Rebuild.NEVER, CORPUS, "1", 1));
  }

  @Test
  public void buildsInTurnAreKeptTogetherAndMadeAgainTogether() throws IOException {
    assertTrue(ratioInTurn(Rebuild.STALE, "1") > 0);
    assertEquals(30, documentsIndexed);
    assertTrue(ratioInTurn(Rebuild.STALE, "1") > 0);
    assertEquals(0, documentsIndexed);

    // Another run builds one of the two alone.
    indexed(Rebuild.STALE, CORPUS, "2", 1);
    assertTrue(Double.isNaN(ratioInTurn(Rebuild.NEVER, "2")));
    assertTrue(ratioInTurn(Rebuild.STALE, "2") > 0);
    assertEquals(30, documentsIndexed);
  }

  @Test
  public void buildsWithAnotherBetweenThemHaveNoRatio() throws IOException {
    var cache = new IndexCache(folder.getRoot().toPath(), Rebuild.STALE);
    List<Build> builds =
        cache.buildInTurn(
            Stream.of(1, 2, 3)
                .map(count -> Recipe.stock(CORPUS, new Layout.Segments(count)))
                .toList());
    assertTrue(Double.isNaN(builds.get(0).cpuOver(builds.get(2))));
  }

  @Test
  public void codeBytesAreAveragedOverTheVectorsWritten() {
    var log = new GraphLog();
    log.message("UG", "built graph: nodes=10 distances=7 meanDegree=0.0 bytes=1 codeBytes=800");
    log.message("UG", "built graph: nodes=30 distances=5 meanDegree=4.0 bytes=1 codeBytes=2400");
    log.message("UG", "something else: nodes=99");
    assertEquals(new Build.Log(12, 3, 80), log.summary());
  }

  private double ratioInTurn(Rebuild rebuild, String version) throws IOException {
    documentsIndexed = 0;
    Recipe stock = Recipe.stock(CORPUS, Layout.ONE_SEGMENT);
    List<Build> builds =
        new IndexCache(folder.getRoot().toPath(), rebuild)
            .buildInTurn(List.of(stock.with(schema(version)), stock));
    return builds.get(0).cpuOver(builds.get(1));
  }

  private int indexed(Rebuild rebuild, Corpus corpus, String version, int segments)
      throws IOException {
    documentsIndexed = 0;
    var cache = new IndexCache(folder.getRoot().toPath(), rebuild);
    try (Index index =
        cache.open(new Recipe(corpus, schema(version), new Layout.Segments(segments)))) {
      assertEquals(segments, index.searcher().getLeafContexts().size());
      assertEquals(corpus.size(), index.searcher().getIndexReader().numDocs());
    }
    return documentsIndexed;
  }
}
