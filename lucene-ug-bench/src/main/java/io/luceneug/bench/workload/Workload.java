package io.luceneug.bench.workload;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Keyword;
import io.luceneug.bench.data.Tag;
import io.luceneug.bench.data.Tenants.Tenant;
import io.luceneug.bench.data.Vectors;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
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
    return filtered("filter " + Shape.percent(tag.share()), () -> tag);
  }

  /** Repeats workloads for each size of a corpus's tenants. A request asks for a random one. */
  public static List<Workload> forEachSize(Corpus corpus, List<Workload> workloads) {
    List<Workload> repeated = new ArrayList<>();
    for (List<Tenant> tenants : Objects.requireNonNull(corpus.tenants()).sizeClasses()) {
      double size = tenants.stream().mapToInt(Tenant::size).average().orElseThrow();
      String label = String.format(Locale.ROOT, "tenant of %,.0f", size);
      var random = new Random(0);
      for (Workload workload : workloads) {
        repeated.add(workload.filtered(label, () -> tenants.get(random.nextInt(tenants.size()))));
      }
    }
    return repeated;
  }

  private Workload filtered(String label, Supplier<Keyword> keywords) {
    return new Workload(
        name + ", " + label,
        requests.stream()
            .map(r -> new Request(r.target(), r.k(), r.relation(), r.window(), keywords.get()))
            .toList());
  }

  public int k() {
    return requests.getFirst().k();
  }
}
