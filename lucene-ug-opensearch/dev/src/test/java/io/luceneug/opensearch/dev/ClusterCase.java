package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.rules.Timeout;

/**
 * Base of the tests, which share one cluster of three nodes and talk to it only over HTTP. JSON is
 * written with single quotes. The nodes' logs are in {@code target/cluster}.
 */
public abstract class ClusterCase {
  static final int NODES = 3;
  static final Path HOME = Path.of("target/cluster");

  /** Short-lived nodes start sooner if they neither optimize, verify nor collect their classes. */
  static final List<String> QUICK_START =
      List.of(
          "-Xmx512m",
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:MetaspaceSize=256m",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-BytecodeVerificationRemote");

  static DevCluster cluster;

  /** Only turns a hang into a failure. */
  @Rule public final Timeout hang = Timeout.seconds(600);

  Http http;

  @Before
  public void startMissingNodes() throws Exception {
    if (cluster == null) {
      IOUtils.rm(HOME);
      StandIn.install(HOME);
      cluster = new DevCluster(new ClusterOptions(HOME, NODES, 0, QUICK_START));
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
    }
    cluster.start();
    http = cluster.http(0);
  }

  @After
  public void deleteIndexes() throws IOException {
    call("DELETE", "/_all", "");
  }

  static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  JsonObject call(String method, String path, String body) throws IOException {
    return http.call(method, path, json(body));
  }

  /** Creates an index of one shard, with the given members of {@code properties}. */
  void createIndex(String index, String properties) throws IOException {
    createIndex(index, "'number_of_replicas': 0", properties);
  }

  void createIndex(String index, String settings, String properties) throws IOException {
    call("PUT", "/" + index, indexBody(settings, properties));
    awaitGreen();
  }

  static String indexBody(String settings, String properties) {
    return "{'settings': {'index.interval_knn': true, %s}, 'mappings': {'properties': {%s}}}"
        .formatted(settings, properties);
  }

  /** The mapping of a field {@code v} of two dimensions. */
  static String field(String... parameters) {
    String base = "'v': {'type': 'interval_vector', 'dimension': 2";
    return String.join(", ", Stream.concat(Stream.of(base), Stream.of(parameters)).toList()) + "}";
  }

  void awaitGreen() throws IOException {
    call(
        "GET",
        "/_cluster/health?wait_for_status=green&wait_for_no_relocating_shards&timeout=5m",
        "");
  }

  /** Indexes the documents with ids from 1, and makes them searchable. */
  void index(String index, String... documents) throws IOException {
    var lines = new StringBuilder();
    for (int i = 0; i < documents.length; i++) {
      lines.append(indexAction(i + 1, documents[i]));
    }
    bulk(index, lines.toString());
  }

  static String indexAction(int id, String document) {
    return "{'index': {'_id': '" + id + "'}}\n" + document.replace('\n', ' ') + "\n";
  }

  void bulk(String index, String lines) throws IOException {
    JsonObject response = call("POST", "/" + index + "/_bulk?refresh", lines);
    assertFalse(response.toString(), response.get("errors").getAsBoolean());
  }

  void forceMerge(String index) throws IOException {
    call("POST", "/" + index + "/_forcemerge?max_num_segments=1", "");
    call("POST", "/" + index + "/_refresh", "");
  }

  /** Returns a column of {@code _cat/segments}. */
  List<Long> segments(String index, String column) throws IOException {
    String path = "/_cat/segments/%s?h=%s&bytes=b".formatted(index, column);
    return http.send("GET", path, "").body().lines().map(String::strip).map(Long::valueOf).toList();
  }

  /** For an index of one merged shard, with a copy on every node. */
  void assertEveryCopyUsesTheCodes(String index, Model model) throws IOException {
    String query = knn("'vector': " + Arrays.toString(model.vector()) + ", 'k': 5, 'gte': 100");
    Set<String> copies = new HashSet<>();
    for (int node = 1; node <= NODES; node++) {
      String path = "/" + index + "/_search?preference=_only_nodes:node-" + node;
      JsonObject response = call("POST", path, "{'profile': true, 'query': " + query + "}");
      copies.add(at(response, "profile.shards.0.id").getAsString());
      String plan =
          at(response, "profile.shards.0.searches.0.query.0.children.0.description").getAsString();
      assertTrue(plan, plan.startsWith("segment=0 plan=GRAPH matches="));
    }
    assertEquals(NODES, copies.size());
  }

  static String knn(String parameters) {
    return "{'interval_knn': {'v': {" + parameters + "}}}";
  }

  /** Searches, and checks that every shard answered. */
  JsonObject search(String index, String body) throws IOException {
    JsonObject response = call("POST", "/" + index + "/_search", body);
    assertEquals(response.toString(), 0, at(response, "_shards.failed").getAsInt());
    return response;
  }

  List<Integer> find(String index, String query) throws IOException {
    return ids(search(index, "{'query': " + query + "}"));
  }

  static List<JsonElement> hits(JsonElement response) {
    return at(response, "hits.hits").getAsJsonArray().asList();
  }

  static List<Integer> ids(JsonElement response) {
    return hits(response).stream().map(hit -> at(hit, "_id").getAsInt()).toList();
  }

  static double score(JsonElement hit) {
    return at(hit, "_score").getAsDouble();
  }

  static String fieldOf(JsonElement hit, String field) {
    return at(hit, "fields").getAsJsonObject().get(field).getAsString();
  }

  static JsonElement parse(String singleQuoted) {
    return JsonParser.parseString(json(singleQuoted));
  }

  static void assertContains(String part, String whole) {
    assertTrue(whole, whole.contains(part));
  }

  /** Follows a path of keys and array positions, such as {@code hits.hits.0._id}. */
  static JsonElement at(JsonElement json, String path) {
    JsonElement found = json;
    for (String step : path.split("\\.", -1)) {
      found =
          found.isJsonArray()
              ? found.getAsJsonArray().get(Integer.parseInt(step))
              : found.getAsJsonObject().get(step);
      assertTrue("no " + path + " in " + json, found != null);
    }
    return found;
  }

  void assertRefused(String cause, String method, String path, String body) throws IOException {
    Http.Response response = http.send(method, path, json(body));
    String exchange = body + " got " + response.body();
    assertEquals(exchange, 400, response.status());
    assertTrue(
        exchange, at(response.json(), "error.root_cause.0.reason").getAsString().contains(cause));
  }
}
