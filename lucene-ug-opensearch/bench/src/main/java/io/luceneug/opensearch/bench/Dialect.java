package io.luceneug.opensearch.bench;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.interval.Relation;
import java.util.Arrays;
import java.util.Locale;

/** A way to hold vectors and intervals in OpenSearch: its mapping, documents and queries. */
enum Dialect {
  /** This plugin, with the vectors out of {@code _source}. */
  UG,
  /** This plugin's exact scan, with an ordinary {@code _source}. */
  FLAT,
  /** The k-NN plugin's Lucene engine, filtered by a range field. */
  KNN;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String settings() {
    return this == KNN
        ? "\"index.knn\": true"
        : "\"index.interval_knn\": true, \"index.derived_source.enabled\": " + (this == UG);
  }

  String properties(int dimension) {
    return this == KNN
        ? """
          "v": {"type": "knn_vector", "dimension": %s,
                "method": {"name": "hnsw", "engine": "lucene"}},
          "r": {"type": "long_range"}"""
            .formatted(dimension)
        : """
          "v": {"type": "interval_vector", "dimension": %s, "method": {"name": "%s"}}"""
            .formatted(dimension, label());
  }

  String document(Documents documents, int row) {
    String template =
        this == KNN
            ? "{\"row\": %s, \"v\": %s, \"r\": {%s}}"
            : "{\"row\": %s, \"v\": {\"vector\": %s, %s}}";
    return template.formatted(
        row,
        Arrays.toString(documents.vector(row)),
        bounds(documents.start(row), documents.end(row)));
  }

  /** Writes a query whose beam is the effort, or the default for {@link Method#NO_EFFORT}. */
  String query(Request request, int effort) {
    String template =
        this == KNN
            ? "{\"knn\": {\"v\": {%s, \"filter\": {\"range\": {\"r\": {%s}}}}}}"
            : "{\"interval_knn\": {\"v\": {%s, %s}}}";
    String nearest = "\"vector\": " + Arrays.toString(request.target()) + ", \"k\": " + request.k();
    String beam =
        effort == Method.NO_EFFORT
            ? ""
            : ", \"method_parameters\": {\"ef_search\": " + effort + "}";
    return template.formatted(nearest + beam, window(request));
  }

  private static String window(Request request) {
    Relation relation = request.relation();
    return "\"relation\": \"%s\", %s"
        .formatted(
            relation == Relation.OVERLAPS ? "intersects" : relation.name().toLowerCase(Locale.ROOT),
            bounds(request.window().encodedStart(), request.window().encodedEnd()));
  }

  private static String bounds(long start, long end) {
    return "\"gte\": " + start + ", \"lte\": " + end;
  }
}
