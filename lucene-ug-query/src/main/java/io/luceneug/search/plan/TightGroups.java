package io.luceneug.search.plan;

import io.luceneug.codes.Rotation;
import io.luceneug.graph.Hit;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;

/**
 * Tells whether a beam is filled by a few groups of vectors that are much nearer to each other than
 * to the target. Each such group does the work of one node, and few of its edges lead out; so the
 * hits seem settled although the walk has hardly looked around.
 */
final class TightGroups {
  /**
   * A group's squared diameter is below this share of its squared distance to the target. Among the
   * neighbours of a target in well-spread data, the share is about 1.
   */
  private static final float TIGHT = 0.15f;

  /** A walk among single nodes would need about this beam to get out of dead ends. */
  private static final int ENOUGH_GROUPS = 16;

  /** If this many of the best are all apart, the rest are not compared. It keeps the test cheap. */
  private static final int PLAINLY_SPREAD = 5;

  private static final int MOST_COMPARED = 64;

  /**
   * By inner product, edges lead to the longest members of a group and seldom to the others, even
   * if the target points right at it. So no target counts as nearer than this.
   */
  private static final float NEAREST_BY_INNER_PRODUCT = 0.1f;

  private final SearchableGraph graph;
  private final KnnVectorValues vectors;
  private final boolean byDirection;
  private final float nearest;
  private final float[] target;

  TightGroups(Segment segment, SearchableGraph graph, KnnVectorValues vectors) {
    this.graph = graph;
    this.vectors = vectors;
    VectorSimilarityFunction similarity = segment.field().getVectorSimilarityFunction();
    byDirection = similarity != VectorSimilarityFunction.EUCLIDEAN;
    boolean lengthsCount =
        similarity == VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT
            || (similarity == VectorSimilarityFunction.DOT_PRODUCT
                && vectors instanceof ByteVectorValues);
    nearest = lengthsCount ? NEAREST_BY_INNER_PRODUCT : 0;
    target = scaled(segment.request().target().toFloats());
  }

  /** Takes the beam's {@link Hit}s, best first. */
  boolean fill(long[] beam) throws IOException {
    int compared = Math.min(beam.length, MOST_COMPARED);
    int enough = Math.min(ENOUGH_GROUPS, compared / 2 + 1);
    List<float[]> groups = new ArrayList<>();
    for (int i = 0; i < compared; i++) {
      float[] vector = read(Hit.id(beam[i * beam.length / compared]));
      if (!isNearAny(vector, groups)) {
        groups.add(vector);
        if (groups.size() == enough
            || (groups.size() == PLAINLY_SPREAD && i + 1 == PLAINLY_SPREAD)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isNearAny(float[] vector, List<float[]> others) {
    float near = TIGHT * Math.max(nearest, VectorUtil.squareDistance(vector, target));
    for (float[] other : others) {
      if (VectorUtil.squareDistance(vector, other) < near) {
        return true;
      }
    }
    return false;
  }

  private float[] read(int node) throws IOException {
    int ord = graph.ordOf(node);
    return scaled(
        vectors instanceof FloatVectorValues floats
            ? floats.vectorValue(ord).clone()
            : Rotation.widen(((ByteVectorValues) vectors).vectorValue(ord)));
  }

  private float[] scaled(float[] vector) {
    return byDirection ? VectorUtil.l2normalize(vector, false) : vector;
  }
}
