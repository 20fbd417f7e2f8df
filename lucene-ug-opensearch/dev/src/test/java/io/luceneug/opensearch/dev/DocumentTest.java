package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.junit.Test;

public class DocumentTest extends ClusterCase {
  private static final String ANY = knn("'vector': [0, 1], 'k': 10");

  private record Mistake(String cause, String value) {}

  private static final List<Mistake> MISTAKES =
      List.of(
          new Mistake("has 3 dimensions", "{'vector': [1, 2, 3]}"),
          new Mistake("has 0 dimensions", "{'vector': []}"),
          new Mistake("not Base64", "{'vector': '1, 2'}"),
          new Mistake("2 bytes in Base64", "{'vector': 'abc'}"),
          new Mistake("[NaN] at position 1", "{'vector': 'AACAPwAAwH8='}"),
          new Mistake("an array of numbers", "{'vector': {'x': 1}}"),
          new Mistake("[one] at position 0", "{'vector': ['one', 1]}"),
          new Mistake("after its end", "{'vector': null, 'gte': 9, 'lte': 1}"),
          new Mistake("[NaN] at position 1", "{'vector': [1, 'NaN']}"),
          new Mistake("[null] at position 0", "{'vector': [null, 1]}"),
          new Mistake("at position 0", "{'vector': [[1], [2]]}"),
          new Mistake("finite", "{'vector': [1e39, 1]}"),
          new Mistake("overflows", "{'vector': [1e30, 1]}"),
          new Mistake("zero", "{'vector': [0, 0]}"),
          new Mistake("zero", "{'vector': [1e-30, 0]}"),
          new Mistake("must be an object", "[1, 2]"),
          new Mistake("must be an object", "'text'"),
          new Mistake(
              "[gte: 9] is after its end [lte: 1]", "{'vector': [1, 2], 'gte': 9, 'lte': 1}"),
          new Mistake("empty", "{'vector': [1, 2], 'gt': 1, 'lt': 2}"),
          new Mistake("empty", "{'vector': [1, 2], 'gt': 9223372036854775807}"),
          new Mistake("not both", "{'vector': [1, 2], 'gt': 1, 'gte': 2}"),
          new Mistake("is not a long", "{'vector': [1, 2], 'lte': 9223372036854775808}"),
          new Mistake("[lte: soon] is not a long", "{'vector': [1, 2], 'lte': 'soon'}"),
          new Mistake("single value", "{'vector': [1, 2], 'gte': [1]}"),
          new Mistake("unknown parameter [from]", "{'vector': [1, 2], 'from': 1}"),
          new Mistake("[nested]", "[{'vector': [1, 2]}, {'vector': [3, 4]}]"));

  @Test
  public void eachBadDocumentInABulkFailsAloneWithItsCause() throws IOException {
    createIndex("docs", "'number_of_replicas': 1", field("'space_type': 'cosinesimil'"));
    var lines = new StringBuilder();
    for (int i = 0; i < MISTAKES.size(); i++) {
      lines.append(indexAction(2 * i, "{'v': " + MISTAKES.get(i).value() + "}"));
      lines.append(indexAction(2 * i + 1, "{'v': {'vector': [" + i + ", 1]}}"));
    }
    JsonObject response = call("POST", "/docs/_bulk?refresh", lines.toString());
    for (int i = 0; i < MISTAKES.size(); i++) {
      JsonElement bad = at(response, "items." + 2 * i + ".index");
      String exchange = MISTAKES.get(i) + " got " + bad;
      assertEquals(exchange, 400, at(bad, "status").getAsInt());
      String reason = at(bad, "error.reason").getAsString();
      assertTrue(exchange, reason.contains("[v]") && reason.contains(MISTAKES.get(i).cause()));
      assertEquals(
          2, at(response, "items." + (2 * i + 1) + ".index._shards.successful").getAsInt());
    }
    assertEquals(List.of(1, 3, 5), find("docs", knn("'vector': [0, 1], 'k': 3")));
    assertEquals(MISTAKES.size(), call("GET", "/docs/_count", "").get("count").getAsInt());
  }

  @Test
  public void aDocumentCannotClaimTheNameOfACompanionField() throws IOException {
    createIndex("docs", field());
    assertRefused("v#interval", "PUT", "/docs/_doc/1", "{'v#interval': 'text'}");
  }

  @Test
  public void ignoreMalformedKeepsTheRestOfTheDocument() throws IOException {
    createIndex("docs", "'number_of_replicas': 0, 'mapping.ignore_malformed': true", field());
    index("docs", "{'v': {'vector': [1]}, 'n': 5}", "{'v': {'vector': [1, 2]}}");
    assertEquals(List.of(1), find("docs", "{'term': {'_ignored': 'v'}}"));
    assertEquals(List.of(1), find("docs", "{'term': {'n': 5}}"));
    assertEquals(List.of(2), find("docs", ANY));
  }

  @Test
  public void anIgnoredValueIsSkippedToItsEndWhateverItsShape() throws IOException {
    createIndex("docs", "'number_of_replicas': 0, 'mapping.ignore_malformed': true", field());
    index(
        "docs",
        MISTAKES.stream()
            .map(mistake -> "{'v': " + mistake.value() + ", 'n': 5}")
            .toArray(String[]::new));
    String count = "{'query': {'term': {'n': 5}}}";
    assertEquals(MISTAKES.size(), call("POST", "/docs/_count", count).get("count").getAsInt());
  }

  @Test
  public void aVectorMayBeWrittenInBase64OrWithQuotedNumbers() throws IOException {
    createIndex("floats", field());
    index("floats", "{'v': {'vector': 'AACAPwAAAEA='}}", "{'v': {'vector': ['3', '4.5']}}");
    assertExactHit(1, "floats", "[1, 2]");
    assertExactHit(2, "floats", "'AABAQAAAkEA='");
    createIndex("bytes", field("'data_type': 'byte'"));
    index("bytes", "{'v': {'vector': 'gH8='}}", "{'v': {'vector': [3, 4]}}");
    assertExactHit(1, "bytes", "['-128', 127]");
    assertExactHit(2, "bytes", "'AwQ='");
  }

  private void assertExactHit(int id, String index, String vector) throws IOException {
    for (int node = 0; node < NODES; node++) {
      http = cluster.http(node);
      assertEquals(List.of(id), find(index, knn("'min_score': 1, 'vector': " + vector)));
    }
  }

  @Test
  public void boundsMayComeBeforeTheirVector() throws IOException {
    createIndex("docs", field());
    index("docs", "{'v': {'vector': null, 'gte': 5, 'lte': 9}}", "{'v': {'gte': 20}}");
    assertEquals(List.of(), find("docs", ANY));
    assertEquals(List.of(), find("docs", "{'exists': {'field': 'v'}}"));
    assertEquals(List.of(1), find("docs", "{'range': {'v': {'lte': 6}}}"));
    assertFalse(
        call("POST", "/docs/_explain/1", "{'query': " + ANY + "}").get("matched").getAsBoolean());

    call("POST", "/docs/_update/1?refresh", "{'doc': {'v': {'vector': [1, 2]}}}");
    assertEquals(List.of(1), find("docs", knn("'vector': [0, 0], 'k': 5, 'gte': 9")));
    assertEquals(List.of(), find("docs", knn("'vector': [0, 0], 'k': 5, 'gte': 10")));
    assertEquals(List.of(2), find("docs", "{'term': {'v': 25}}"));
  }

  @Test
  public void anUpdateSwapsABoundsKindBySettingTheOldOneToNull() throws IOException {
    createIndex("docs", field());
    index("docs", "{'v': {'vector': [1, 2], 'lt': 5}}");
    String update = "/docs/_update/1?refresh";
    assertRefused("setting it to null", "POST", update, "{'doc': {'v': {'lte': 9}}}");
    call("POST", update, "{'doc': {'v': {'lt': null, 'lte': 9}}}");
    assertEquals(List.of(1), find("docs", knn("'vector': [0, 0], 'k': 1, 'gte': 9")));
  }

  @Test
  public void nullAndMissingValuesAreNotIndexed() throws IOException {
    createIndex("docs", field());
    index(
        "docs",
        "{}",
        "{'v': null}",
        "{'v': []}",
        "{'v': [null, {'vector': [1, 1]}]}",
        "{'v': {'vector': [2, 2], 'gte': null, 'lt': '7'}}");
    assertEquals(List.of(4, 5), find("docs", ANY));
    assertEquals(List.of(4, 5), find("docs", "{'exists': {'field': 'v'}}"));
    assertEquals(
        List.of(1, 2, 3), find("docs", "{'bool': {'must_not': {'exists': {'field': 'v'}}}}"));
  }

  @Test
  public void aPartialUpdateClosesAnIntervalAndKeepsTheVector() throws IOException {
    createIndex("docs", field());
    index("docs", "{'v': {'vector': [0.1, 2], 'gte': 10}}");
    String late = knn("'vector': [0, 0], 'k': 1, 'gte': 500");
    assertEquals(List.of(1), find("docs", late));

    call("POST", "/docs/_update/1?refresh", "{'doc': {'v': {'lte': 20}}}");
    assertEquals(List.of(), find("docs", late));
    JsonElement hit = hits(search("docs", "{'fields': ['v'], 'query': " + ANY + "}")).getFirst();
    JsonElement value = parse("{'vector': [0.1, 2], 'gte': 10, 'lte': 20}");
    assertEquals(value, at(hit, "_source.v"));
    assertEquals(value, at(hit, "fields.v.0"));

    call("POST", "/docs/_update/1?refresh", "{'doc': {'v': null}}");
    assertEquals(List.of(), find("docs", ANY));
  }

  @Test
  public void byteFieldsTakeOnlyBytes() throws IOException {
    createIndex("docs", field("'data_type': 'byte'"));
    index("docs", "{'v': {'vector': [-128, 127]}}", "{'v': {'vector': [3, 4]}}");
    assertEquals(List.of(2, 1), find("docs", ANY));
    assertRefused("[128.0]", "PUT", "/docs/_doc/3", "{'v': {'vector': [128, 0]}}");
    assertRefused(
        "[0.5]", "POST", "/docs/_search", "{'query': " + ANY.replace("[0,", "[0.5,") + "}");
  }

  @Test
  public void aSortedIndexKeepsVectorsAndIntervalsTogether() throws IOException {
    createIndex(
        "docs",
        "'number_of_replicas': 0, 'sort.field': 'n', 'sort.order': 'desc'",
        Model.MAPPING + ", 'n': {'type': 'long'}");
    var model = new Model();
    bulk("docs", model.put(0, 3000) + model.delete(0, 200));
    model.check(this, "docs");
  }
}
