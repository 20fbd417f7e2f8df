package io.luceneug.search.result;

import io.luceneug.search.match.IndexCondition;
import io.luceneug.search.match.SearchFilter;
import io.luceneug.search.request.SegmentWork;
import java.util.List;
import java.util.function.Supplier;

/**
 * The outcome of one search.
 *
 * @param profiles gives one for each of the index's segments, in order
 */
public record KnnResult(
    ScoredHits hits,
    Supplier<List<SegmentWork>> profiles,
    IndexCondition condition,
    SearchFilter filter,
    boolean timedOut) {}
