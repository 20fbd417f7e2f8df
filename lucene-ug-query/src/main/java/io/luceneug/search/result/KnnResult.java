package io.luceneug.search.result;

import io.luceneug.match.Work;
import io.luceneug.search.filter.IndexCondition;
import io.luceneug.search.filter.SearchFilter;
import java.util.List;

/**
 * The outcome of one search.
 *
 * @param work that in each of the index's segments, in order
 */
public record KnnResult(
    ScoredHits hits,
    List<Work> work,
    IndexCondition condition,
    SearchFilter filter,
    boolean timedOut) {}
