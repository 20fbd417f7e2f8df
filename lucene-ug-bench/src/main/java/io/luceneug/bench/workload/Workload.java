package io.luceneug.bench.workload;

import io.luceneug.bench.data.Tag;
import io.luceneug.bench.data.Vectors;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.util.List;
import java.util.stream.IntStream;

/** Requests of one kind, measured together. */
public record Workload(String name, List<Request> requests) {

  /** Pairs targets with windows in order, reusing the shorter list, for up to {@code limit}. */
  public static Workload of(
      String name, Vectors targets, int k, Relation relation, List<Interval> windows, int limit) {
    return new Workload(
        name,
        IntStream.range(0, Math.min(limit, Math.max(targets.size(), windows.size())))
            .mapToObj(
                i ->
                    new Request(
                        targets.get(i % targets.size()),
                        k,
                        relation,
                        windows.get(i % windows.size()),
                        null))
            .toList());
  }

  /** The same requests, with an extra filter. */
  public Workload withTag(Tag tag) {
    return new Workload(
        name + ", filter " + Shape.percent(tag.share()),
        requests.stream()
            .map(r -> new Request(r.target(), r.k(), r.relation(), r.window(), tag))
            .toList());
  }

  public int k() {
    return requests.getFirst().k();
  }
}
