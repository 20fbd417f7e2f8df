package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.Test;

/** Beside the stand-in for the k-NN and Security plugins. */
public class OtherPluginsTest extends ClusterCase {
  private static final String ANY = knn("'vector': [0, 0], 'k': 5");

  @Test
  public void oneIndexHoldsBothKindsOfVectorOnEveryCopy() throws IOException {
    createIndex(
        "docs",
        "'knn': true, 'number_of_replicas': 1, 'replication.type': 'SEGMENT'",
        Model.MAPPING + ", 'plain': {'type': 'knn_vector'}");
    var model = new Model();
    bulk("docs", model.put(0, 1000));
    String update = "{'update': {'_id': '%s'}}\n{'doc': {'plain': %s}}\n";
    bulk("docs", update.formatted(7, 1) + update.formatted(8, 2));
    forceMerge("docs");
    call("PUT", "/docs/_settings", "{'number_of_replicas': 2}");
    awaitGreen();
    call("POST", "/docs/_close", "");
    call("POST", "/docs/_open", "");
    awaitGreen();

    model.check(this, "docs");
    assertEveryCopyUsesTheCodes("docs", model);
    assertEquals(List.of(7), find("docs", "{'term': {'plain': 1.2}}"));
    assertEquals(List.of(8), find("docs", "{'term': {'plain': 1.8}}"));
  }

  @Test
  public void aReaderThatHidesTheIntervalsIsToldWhatToGrant() throws IOException {
    String document = "{'secret': 1, 'v': {'vector': [1, 2], 'gte': 3}}";
    createIndex("granted", "'number_of_replicas': 0, 'hidden_fields': 'secret'", field());
    index("granted", document);
    assertEquals(List.of(1), find("granted", ANY));

    createIndex("hidden", "'number_of_replicas': 0, 'hidden_fields': 'v#*'", field());
    index("hidden", document);
    assertRefused("needs [v#*]", "POST", "/hidden/_search", "{'query': " + ANY + "}");
  }
}
