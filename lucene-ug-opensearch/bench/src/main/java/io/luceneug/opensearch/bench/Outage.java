package io.luceneug.opensearch.bench;

import io.luceneug.bench.method.Method;
import io.luceneug.opensearch.bench.Clients.Event;
import io.luceneug.opensearch.bench.Clients.Question;
import io.luceneug.opensearch.dev.DevCluster;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;

/** Searches a cluster from several clients: at rest, while indexing, and while a node is lost. */
final class Outage {
  /** With fewer, the others could not elect a cluster manager. */
  private static final int LEAST_NODES_TO_KILL_ONE = 3;

  private final Plan plan;
  private final DevCluster cluster;
  private final int nodes;
  private final ClusterIndex index;
  private final List<Question> questions = new ArrayList<>();

  /** Those that a load balancer would take for healthy. */
  private volatile List<Http> serving = List.of();

  Outage(Plan plan, DevCluster cluster, int nodes, ClusterIndex index) {
    this.plan = plan;
    this.cluster = cluster;
    this.nodes = nodes;
    this.index = index;
    plan.workloads().forEach(exact -> questions.addAll(Question.allOf(exact, Method.NO_EFFORT)));
    Collections.shuffle(questions, new Random(0));
  }

  void print() throws IOException, InterruptedException {
    index.goLive(nodes > 1 ? 1 : 0);
    serveFrom(nodes);
    var arrivals = new Arrivals(index, this::anyNode);
    Event pause = Event.pause(plan.phase());
    // The replicas are new, and only the first node has received requests so far.
    search(pause);

    Report.table(
        plan.clients() + " clients, with every kind of window", "While | " + Tally.COLUMNS);
    int wrong = printPhase("At rest", pause) + printPhase("Indexing", arrivals.during(pause));
    if (nodes >= LEAST_NODES_TO_KILL_ONE) {
      wrong += printPhase("Indexing, and a node is killed", arrivals.during(this::kill));
      wrong += printPhase("Indexing, and it restarts", arrivals.during(this::restart));
    }
    List<String> copies = nodes > 1 ? List.of("_primary", "_replica") : List.of("_primary");
    Report.verdict("The cluster", arrivals, arrivals.lost(copies), wrong);
  }

  /** Returns the number of wrong answers. */
  private int printPhase(String name, Event event) throws IOException, InterruptedException {
    Tally tally = search(event);
    Report.line("| %s | %s |", name, tally.cells());
    return tally.wrong();
  }

  private Tally search(Event event) throws IOException, InterruptedException {
    return new Clients(plan.clients(), ClusterSearch.knn(index), this::anyNode)
        .ask(questions, event, new Tally());
  }

  private void kill() throws IOException, InterruptedException {
    // Once the clients and the indexing are under way.
    Thread.sleep(plan.phase().dividedBy(4));
    cluster.kill(nodes - 1);
    serveFrom(nodes - 1);
    Thread.sleep(plan.phase());
  }

  private void restart() throws IOException, InterruptedException {
    cluster.start();
    serveFrom(nodes);
    index.awaitEveryCopy();
  }

  private void serveFrom(int count) throws IOException {
    List<Http> healthy = new ArrayList<>();
    for (int node = 0; node < count; node++) {
      healthy.add(cluster.http(node));
    }
    serving = healthy;
  }

  private Http anyNode() {
    List<Http> healthy = serving;
    return healthy.get(ThreadLocalRandom.current().nextInt(healthy.size()));
  }
}
