package io.luceneug.opensearch.bench;

import com.google.gson.JsonObject;
import io.luceneug.bench.measure.Meter;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.opensearch.bench.Clients.Event;
import io.luceneug.opensearch.bench.Clients.Question;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import me.tongfei.progressbar.ProgressBar;

/** The same load on a node with this plugin and on one with the k-NN plugin, at equal recall. */
final class Rivalry {
  /** The sides take turns, so that a busy spell of the machine falls on both. */
  private static final int TURNS = 4;

  private final Plan plan;

  /** A plugin's index, and for each workload the narrowest beam that reaches the recall. */
  private record Side(String name, ClusterIndex index, Clients clients, List<Trial> trials) {}

  Rivalry(Plan plan) {
    this.plan = plan;
  }

  void print(Http ourNode, Http theirNode) throws IOException, InterruptedException {
    String ourName = describe(ourNode, "lucene-ug");
    String theirName = describe(theirNode, "opensearch-knn");
    try (var ourIndex = ClusterIndex.create(ourNode, Dialect.UG, plan.documents(), 1);
        var theirIndex = ClusterIndex.create(theirNode, Dialect.KNN, plan.documents(), 1)) {
      Side theirs = prepare(theirName, theirIndex);
      Side ours = prepare(ourName, ourIndex);
      printAtRest(ours, theirs);
      printWhileIndexing(List.of(ours, theirs));
    }
  }

  private static String describe(Http node, String plugin) throws IOException {
    String plugins;
    try {
      plugins = node.send("GET", "/_cat/plugins?h=component,version", "").body();
    } catch (IOException e) {
      throw new IOException("no node answers at " + node.node(), e);
    }
    String installed =
        plugins
            .lines()
            .filter(line -> line.startsWith(plugin + " "))
            .findFirst()
            .orElseThrow(() -> new IOException(node.node() + " has no plugin " + plugin));
    JsonObject version = node.call("GET", "/").getAsJsonObject("version");
    return "%s on OpenSearch %s"
        .formatted(installed.strip().replaceAll(" +", " "), version.get("number").getAsString());
  }

  private Side prepare(String name, ClusterIndex index) throws IOException {
    ClusterIndex.Cost cost = index.load();
    int size = plan.documents().corpus().size();
    Report.line(
        "%s: %,d bytes and %.2f CPU ms a document",
        name, cost.bytes() / size, cost.cpuSeconds() * 1000 / size);
    var search = ClusterSearch.knn(index);
    Meter meter = plan.meter();
    List<Trial> trials = new ArrayList<>();
    for (ExactAnswers exact : plan.workloads()) {
      trials.add(meter.leastEffort(search, exact, Trial.UNLIMITED));
    }
    try (ProgressBar bar = Progress.start("Warming up", plan.warmUp())) {
      for (int i = 0; i < plan.warmUp(); i++) {
        search.search(plan.request(i), trials.get(i % trials.size()).effort(), null);
        bar.step();
      }
    }
    return new Side(name, index, new Clients(plan.clients(), search, index::http), trials);
  }

  private void printAtRest(Side ours, Side theirs) throws IOException, InterruptedException {
    Report.table(
        "%s clients, at rest, at recall %s".formatted(plan.clients(), Plan.RECALL),
        "Windows, plugin | `ef_search` | Recall@10 | " + Tally.COLUMNS);
    Event turn = Event.pause(plan.phase().dividedBy(2 * TURNS));
    double logRatios = 0;
    for (int workload = 0; workload < plan.workloads().size(); workload++) {
      var ourTally = new Tally();
      var theirTally = new Tally();
      for (int i = 0; i < TURNS; i++) {
        ours.clients().ask(questions(ours, workload), turn, ourTally);
        theirs.clients().ask(questions(theirs, workload), turn, theirTally);
      }
      printRow(ours, workload, ourTally);
      printRow(theirs, workload, theirTally);
      logRatios += Math.log(ourTally.perSecond() / theirTally.perSecond());
    }
    Report.line(
        "%n%s answers %.2f times as many searches as %s (geometric mean).",
        ours.name(), Math.exp(logRatios / plan.workloads().size()), theirs.name());
  }

  private void printRow(Side side, int workload, Tally tally) {
    Trial trial = side.trials().get(workload);
    Report.line(
        "| %s, %s | %d | %.3f | %s |",
        plan.workloads().get(workload).workload().name(),
        side.index().dialect().label(),
        trial.effort(),
        trial.recall(),
        tally.cells());
  }

  /** One side at a time, since the merges of one would slow the other. */
  private void printWhileIndexing(List<Side> sides) throws IOException, InterruptedException {
    for (Side side : sides) {
      List<Question> mixed = new ArrayList<>();
      for (int workload = 0; workload < plan.workloads().size(); workload++) {
        mixed.addAll(questions(side, workload));
      }
      Collections.shuffle(mixed, new Random(0));
      side.index().goLive(0);
      var arrivals = new Arrivals(side.index(), side.index()::http);
      Tally tally =
          side.clients().ask(mixed, arrivals.during(Event.pause(plan.phase())), new Tally());
      Report.table("While indexing, with every kind of window", "Plugin | " + Tally.COLUMNS);
      Report.line("| %s | %s |", side.index().dialect().label(), tally.cells());
      Report.verdict(side.name(), arrivals, arrivals.lost(List.of("_primary")), tally.wrong());
    }
  }

  private List<Question> questions(Side side, int workload) {
    return Question.allOf(plan.workloads().get(workload), side.trials().get(workload).effort());
  }
}
