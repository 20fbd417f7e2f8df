package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.graph.search.Beam;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.EntryPoints;
import io.luceneug.graph.search.HitSink;
import io.luceneug.graph.search.Scan;
import io.luceneug.graph.search.Walk;
import io.luceneug.keys.Matches;
import io.luceneug.search.request.KnnRequest;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.KnnVectorValues;
import org.jspecify.annotations.Nullable;

/** The search of one window in one segment: a walk that can be widened, or a scan that is final. */
final class WindowSearch {
  /** Codes this wide order the candidates nearly as the full vectors do. */
  private static final int FINE_CODE_BITS = 7;

  private static final int FINE_CODE_OVERSAMPLING = 2;

  private final Segment segment;
  private final KnnRequest request;
  private final Candidates candidates;
  private final KnnVectorValues vectors;
  private final Scorers scorers;
  private final @Nullable IntUnaryOperator groups;

  private @Nullable Walk walk;
  private int beamWidth;
  private long plannedWidth;
  private boolean scanPlanned;
  private boolean scanned;
  private long scored;

  /** The exact scores of the beam's best nodes. */
  private final LongArrayList found = new LongArrayList();

  private long[] hits = SegmentSearch.NO_HITS;

  WindowSearch(
      Segment segment,
      Candidates candidates,
      KnnVectorValues vectors,
      Scorers scorers,
      @Nullable IntUnaryOperator groups) {
    this.segment = segment;
    this.request = segment.request();
    this.candidates = candidates;
    this.vectors = vectors;
    this.scorers = scorers;
    this.groups = groups;
  }

  /** See {@link SegmentSearch#plan}. */
  boolean plan(Effort effort, float cutoff) {
    if (scanned) {
      return false;
    }
    long oversampled =
        scorers.quantizationBits() == 0
            ? 0
            : (long) Math.ceil(effort.expectedHits() * oversampling());
    Effort own = effort.atLeast(oversampled);
    plannedWidth = Math.max(beamWidth, own.share(candidates.count()));
    if (!found.isEmpty()) {
      int competitive = countCompetitive(cutoff);
      plannedWidth = Math.max(plannedWidth, own.earned(competitive));
      if (competitive == found.size() && hits.length < request.k()) {
        // The whole beam is among the hits, so it shows nothing of where they end.
        plannedWidth = Math.max(plannedWidth, 2L * beamWidth);
      }
    }
    scanPlanned =
        plannedWidth > beamWidth
            && candidates.favorScan(effort.widens() ? 2 * plannedWidth : plannedWidth);
    return plannedWidth > beamWidth;
  }

  void search() throws IOException {
    if (scanned || plannedWidth == beamWidth) {
      return;
    }
    if (scanPlanned || !walk()) {
      TopHits top = new TopHits(request, groups);
      candidates.scan(new Scan(scorers.exact(), this::grant, sink(top, null)));
      hits = top.toArray();
      scanned = true;
    }
  }

  long[] hits() {
    return hits;
  }

  int candidates() {
    return candidates.count();
  }

  long vectorsScored() {
    return scored;
  }

  int beamWidth() {
    return beamWidth;
  }

  boolean approximate() {
    return walk != null && !scanned;
  }

  /** Walks with the planned beam, and returns false if only a scan can be trusted. */
  private boolean walk() throws IOException {
    beamWidth = (int) plannedWidth;
    if (walk == null) {

      long limit = candidates.walkLimit();
      Budget budget = wanted -> scored > limit ? 0 : grant(wanted);
      Matches matches = candidates.matches();
      walk = new Walk(candidates.layer(), matches.window(), scorers.forWalk(), budget);
      walk.enter(EntryPoints.find(candidates.layer(), matches, scorers.forWalk(), budget));
    }
    Beam beam = new Beam(beamWidth, candidates.acceptedOrds());
    walk.run(beam, beamWidth);
    if ((walk.stopped() || beam.size() < beamWidth) && !segment.deadline().passed()) {
      return false;
    }
    select(beam);
    return true;
  }

  /** Turns the beam into hits with exact scores. */
  private void select(Beam beam) throws IOException {
    TopHits top = new TopHits(request, groups);
    HitSink sink = sink(top, found);
    found.clear();
    boolean everyNodeCounts = request.parents() != null || request.hasThreshold();
    if (scorers.quantizationBits() == 0) {
      int count = everyNodeCounts ? beam.size() : Math.min(beam.size(), request.k());
      for (int place = 0; place < count; place++) {
        sink.offer(Hit.id(beam.hit(place)), Hit.score(beam.hit(place)));
      }
    } else {
      boolean wholeBeam =
          everyNodeCounts
              || (request.oversampling() == 0 && scorers.quantizationBits() < FINE_CODE_BITS);
      int count =
          wholeBeam
              ? beam.size()
              : (int) Math.min(beam.size(), Math.ceil(request.k() * oversampling()));
      Scan rescoring = new Scan(scorers.exact(), this::grant, sink);
      for (int place = 0; place < count; place++) {
        rescoring.add(Hit.id(beam.hit(place)));
      }
      rescoring.flush();
    }
    hits = top.toArray();
  }

  private double oversampling() {
    return request.oversampling() == 0 ? FINE_CODE_OVERSAMPLING : request.oversampling();
  }

  /**
   * Counts the found nodes that reach the cutoff. Ties with the k-th hit could not improve on it.
   */
  private int countCompetitive(float cutoff) {
    int above = 0;
    int tied = 0;
    for (int i = 0; i < found.size(); i++) {
      float score = Hit.score(found.getLong(i));
      above += score > cutoff ? 1 : 0;
      tied += score == cutoff ? 1 : 0;
    }
    return above + (request.hasThreshold() ? tied : Math.min(tied, 1));
  }

  /** Returns a sink that passes ordinals on as documents, and logs them all if given a log. */
  private HitSink sink(TopHits top, @Nullable LongArrayList log) {
    return new HitSink() {
      @Override
      public float floor() {
        return log == null ? top.floor() : Float.NEGATIVE_INFINITY;
      }

      @Override
      public boolean offer(int ord, float score) {
        if (log != null) {
          log.add(Hit.of(ord, score));
        }
        top.add(vectors.ordToDoc(ord), score);
        return true;
      }
    };
  }

  private int grant(int wanted) {
    if (segment.deadline().poll()) {
      return 0;
    }
    scored += wanted;
    return wanted;
  }
}
