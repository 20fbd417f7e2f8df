package io.luceneug.opensearch.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.apache.hc.core5.http.HttpHost;
import org.junit.Test;
import org.opensearch.client.json.jackson.JacksonJsonpMapper;
import org.opensearch.client.opensearch.OpenSearchClient;
import org.opensearch.client.opensearch._types.Refresh;
import org.opensearch.client.opensearch.core.BulkRequest;
import org.opensearch.client.opensearch.core.search.Hit;
import org.opensearch.client.opensearch.generic.Requests;
import org.opensearch.client.transport.httpclient5.ApacheHttpClient5TransportBuilder;

public class JavaClientTest extends ClusterCase {
  public record Span(List<Float> vector, long gte, long lte) {}

  public record Clip(Span v) {}

  @Test
  public void theOfficialClientCreatesIndexesAndSearches() throws IOException {
    try (var transport =
        ApacheHttpClient5TransportBuilder.builder(HttpHost.create(http.node()))
            .setMapper(new JacksonJsonpMapper())
            .build()) {
      var client = new OpenSearchClient(transport);
      String index = json(indexBody("'number_of_shards': 3", field()));
      try (var created =
          client
              .generic()
              .execute(Requests.builder().method("PUT").endpoint("/clips").json(index).build())) {
        assertEquals(200, created.getStatus());
      }

      var bulk = new BulkRequest.Builder().index("clips").refresh(Refresh.True);
      for (int i = 0; i < 100; i++) {
        Clip clip = clip(i);
        bulk.operations(operation -> operation.index(request -> request.document(clip)));
      }
      assertFalse(client.bulk(bulk.build()).errors());

      String query = knn("'vector': [0, 0], 'k': 2, 'relation': 'contains', 'gte': 50, 'lte': 50");
      String encoded = Base64.getEncoder().encodeToString(json(query).getBytes(UTF_8));
      var response =
          client.search(
              search -> search.index("clips").size(2).query(q -> q.wrapper(w -> w.query(encoded))),
              Clip.class);
      assertEquals(
          List.of(clip(40), clip(41)), response.hits().hits().stream().map(Hit::source).toList());
    }
  }

  private static Clip clip(int i) {
    return new Clip(new Span(List.of((float) i, 0f), i, i + 10L));
  }
}
