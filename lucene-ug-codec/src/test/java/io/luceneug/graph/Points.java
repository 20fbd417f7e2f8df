package io.luceneug.graph;

import io.luceneug.graph.construction.Construction;
import io.luceneug.graph.construction.OnHeapGraph;
import io.luceneug.graph.construction.Pruner;
import io.luceneug.graph.construction.Witness;
import io.luceneug.graph.construction.Workers;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.RankedIntervals;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded vectors with intervals, and brute-force answers about them. */
public final class Points implements PairScorer, Neighbors {
  /** Endpoints lie in 0 to this. */
  public static final int SPAN = 1 << 20;

  private static final int DIMENSIONS = 6;

  /** Ways to draw an interval. Null is a vector without one. */
  public enum Shape {
    UNIFORM(random -> between(random.nextInt(SPAN), random.nextInt(SPAN))),
    TIED(random -> between(random.nextInt(8) * (SPAN / 8L), random.nextInt(8) * (SPAN / 8L))),
    INSTANTS(random -> Interval.at(random.nextInt(SPAN))),
    EQUAL(random -> Interval.of(SPAN / 4, SPAN / 2)),
    PARTLY_MISSING(random -> random.nextInt(3) == 0 ? null : UNIFORM.draw(random));

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final Function<Random, Interval> source;

    Shape(Function<Random, Interval> source) {
      this.source = source;
    }

    public Interval draw(Random random) {
      return source.apply(random);
    }
  }

  public final float[][] vectors;
  public final Interval[] intervals;
  private final RankedIntervals ranked;

  public Points(float[][] vectors, Interval[] intervals) throws IOException {
    this.vectors = vectors;
    this.intervals = intervals;
    int[] nodes = IntStream.range(0, vectors.length).filter(i -> intervals[i] != null).toArray();
    ranked =
        new RankedIntervals(
            vectors.length,
            nodes,
            IntStream.of(nodes).mapToLong(node -> intervals[node].encodedStart()).toArray(),
            IntStream.of(nodes).mapToLong(node -> intervals[node].encodedEnd()).toArray());
  }

  public static Points draw(int size, Shape shape) throws IOException {
    Random random = new Random(size);
    return new Points(
        Stream.generate(() -> vector(random)).limit(size).toArray(float[][]::new),
        Stream.generate(() -> shape.draw(random)).limit(size).toArray(Interval[]::new));
  }

  public static float[] vector(Random random) {
    float[] vector = new float[DIMENSIONS];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = random.nextFloat();
    }
    return vector;
  }

  public static Interval between(long one, long other) {
    return Interval.of(Math.min(one, other), Math.max(one, other));
  }

  /** Draws a window whose bounds often equal those of some intervals. */
  public static Interval drawWindow(Random random) {
    return List.of(Shape.UNIFORM, Shape.TIED, Shape.INSTANTS).get(random.nextInt(3)).draw(random);
  }

  public int size() {
    return vectors.length;
  }

  public long[] keys() {
    return ranked.keys();
  }

  public RankedIntervals ranked() {
    return ranked;
  }

  public KeyBox window(Relation relation, Interval window) throws IOException {
    return KeyBox.of(bounds(relation, window), ranked.starts(), ranked.ends());
  }

  public static Bounds bounds(Relation relation, Interval window) {
    return switch (relation) {
      case WITHIN -> Bounds.within(window.encodedStart(), window.encodedEnd());
      case CONTAINS -> Bounds.reaching(window.encodedStart(), window.encodedEnd());
      case OVERLAPS -> Bounds.reaching(window.encodedEnd(), window.encodedStart());
    };
  }

  /** Returns the bit that the paper follows under a relation. */
  public static int bit(Relation relation) {
    return relation == Relation.WITHIN ? Edge.WITHIN : Edge.CONTAINS;
  }

  public int[] all() {
    return IntStream.range(0, size()).toArray();
  }

  public int[] matches(Relation relation, Interval window) {
    return IntStream.range(0, size())
        .filter(node -> intervals[node] != null && relation.test(intervals[node], window))
        .toArray();
  }

  /** Returns the given nodes, nearest to the target first. */
  public List<Integer> nearestFirst(float[] target, int[] nodes) {
    float[] scores = new float[size()];
    IntStream.of(nodes).forEach(node -> scores[node] = score(target, node));
    return IntStream.of(nodes)
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -scores[node]))
        .toList();
  }

  public NodeScorer scorer(float[] target) {
    return (nodes, scores, count) -> {
      for (int i = 0; i < count; i++) {
        scores[i] = score(target, nodes[i]);
      }
    };
  }

  @Override
  public float score(int from, int to) {
    return score(vectors[from], to);
  }

  public float score(float[] target, int node) {
    float sum = 0;
    for (int i = 0; i < target.length; i++) {
      sum += (target[i] - vectors[node][i]) * (target[i] - vectors[node][i]);
    }
    return 1 / (1 + sum);
  }

  /** Finds exactly the nearest nodes. Among copies of a vector, each node prefers other ones. */
  @Override
  public void find(int node, int wanted, IntArrayList out) {
    long[] hits = new long[size()];
    Arrays.setAll(hits, step -> Hit.of(step, score(node, (node + step) % size())));
    Hit.sort(hits, hits.length);
    for (int place = 0; place < Math.min(wanted, hits.length); place++) {
      out.add((node + Hit.id(hits[place])) % size());
    }
  }

  public Workers oneWorker() {
    return new Workers(List.of(this), List.of(this), Runnable::run, () -> {});
  }

  public OnHeapGraph withoutEdges(int maxDegree) {
    return new OnHeapGraph(new KeyTree(keys()), maxDegree, 0);
  }

  public OnHeapGraph build(Construction construction, Workers workers) throws IOException {
    return construction.build(new KeyTree(keys()), workers, List.of());
  }

  public OnHeapGraph build(Construction construction) throws IOException {
    return build(construction, oneWorker());
  }

  /** Prunes each node with all the others as its candidates. */
  public OnHeapGraph pruneAll(int maxDegree) throws IOException {
    OnHeapGraph graph = withoutEdges(maxDegree);
    for (int node = 0; node < size(); node++) {
      graph.setEdges(node, prune(node, graph, Pruner.Repairs.NONE));
    }
    return graph;
  }

  public int[] prune(int node, OnHeapGraph graph, Pruner.Repairs repairs) throws IOException {
    LongArrayList candidates = new LongArrayList();
    for (int other : nearestFirst(vectors[node], all())) {
      if (other != node) {
        candidates.add(Hit.of(other, score(node, other)));
      }
    }
    return new Pruner(graph, Witness.EXACT, this).prune(node, candidates, repairs);
  }

  public static int[] edges(Graph graph, int node) throws IOException {
    int[] edges = new int[graph.maxEdges()];
    return Arrays.copyOf(edges, graph.edges(node, edges));
  }

  /** Returns the targets of a node's edges that have the bit, in their order. */
  public static List<Integer> targets(Graph graph, int node, int bit) throws IOException {
    return IntStream.of(edges(graph, node))
        .filter(edge -> (edge & bit) != 0)
        .mapToObj(Edge::target)
        .toList();
  }

  public static List<Integer> nodes(long[] hits) {
    return Arrays.stream(hits).mapToObj(Hit::id).toList();
  }
}
