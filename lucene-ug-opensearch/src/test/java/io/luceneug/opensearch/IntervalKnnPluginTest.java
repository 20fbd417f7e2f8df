package io.luceneug.opensearch;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalOverlappingKnnQuery;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.Test;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryBuilders;
import org.opensearch.search.SearchModule;
import org.opensearch.search.query.QueryPhase;

/** What cannot be brought about over HTTP. The module in {@code dev} tests the rest. */
public class IntervalKnnPluginTest {
  private static final SearchModule SEARCH =
      new SearchModule(Settings.EMPTY, List.of(new IntervalKnnPlugin()));
  private static final String QUERY =
      """
      {"interval_knn": {"v": {"vector": [1, 2.5], "k": 3, "gt": "now-1d", "lte": 9007199254740993,
        "relation": "within", "method_parameters": {"ef_search": 7}, "boost": 2, "_name": "q",
        "filter": {"term": {"tag": "a"}}}}}
      """;

  private static QueryBuilder parse(String json) throws IOException {
    var registry = new NamedXContentRegistry(SEARCH.getNamedXContents());
    try (var parser =
        JsonXContent.jsonXContent.createParser(
            registry, DeprecationHandler.THROW_UNSUPPORTED_OPERATION, json)) {
      return AbstractQueryBuilder.parseInnerQueryBuilder(parser);
    }
  }

  @Test
  public void aQueryReadsBackFromItsJsonAndFromTheWire() throws IOException {
    QueryBuilder query = parse(QUERY);
    assertEquals(query, parse(query.toString()));
    assertNotEquals(query, parse(QUERY.replace("993", "992")));
    try (var out = new BytesStreamOutput()) {
      out.writeNamedWriteable(query);
      var registry = new NamedWriteableRegistry(SEARCH.getNamedWriteables());
      var in = new NamedWriteableAwareStreamInput(out.bytes().streamInput(), registry);
      assertEquals(query, in.readNamedWriteable(QueryBuilder.class));
    }
  }

  @Test
  public void aPushedDownFilterJoinsTheQuerysOwn() throws IOException {
    String own = "{\"term\": {\"tag\": \"a\"}}";
    String both = "{\"bool\": {\"filter\": [" + own + ", {\"match_all\": {}}]}}";
    assertEquals(
        parse(QUERY.replace(own, both)), parse(QUERY).filter(QueryBuilders.matchAllQuery()));
  }

  @Test
  public void anIndexCannotAlsoBelongToTheKnnPlugin() {
    var settings = Settings.builder().put("index.knn", true);
    assertTrue(IntervalCodecService.factoryFor(settings.build()).isEmpty());
    Settings both = settings.put("index.interval_knn", true).build();
    var refusal =
        assertThrows(IllegalArgumentException.class, () -> IntervalCodecService.factoryFor(both));
    assertTrue(refusal.getMessage().contains("[index.knn]"));
  }

  @Test
  public void aFilterThatRunsOutOfTimeGivesNoHitsInsteadOfFailingTheShard() throws IOException {
    Query late =
        new TermQuery(new Term("tag", "a")) {
          @Override
          public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
            throw new QueryPhase.TimeExceededException();
          }
        };
    float[] vector = {1, 2};
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      writer.addDocument(
          IntervalVectorFields.of("v", vector, VectorSimilarityFunction.EUCLIDEAN, Interval.at(1)));
      try (var reader = DirectoryReader.open(writer)) {
        var searcher = new IndexSearcher(reader);
        var query = new IntervalOverlappingKnnQuery("v", vector, 1, Interval.all(), late);
        assertThrows(QueryPhase.TimeExceededException.class, () -> searcher.search(query, 1));
        assertEquals(0, searcher.search(new ShardKnnQuery(query), 1).scoreDocs.length);
      }
    }
  }
}
