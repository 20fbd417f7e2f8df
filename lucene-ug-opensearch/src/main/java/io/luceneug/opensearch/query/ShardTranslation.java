package io.luceneug.opensearch.query;

import io.luceneug.interval.Interval;
import io.luceneug.opensearch.bounds.Bounds;
import io.luceneug.opensearch.json.WrittenVector;
import io.luceneug.opensearch.mapper.IntervalVectorFieldType;
import io.luceneug.opensearch.shard.ShardKnnQuery;
import io.luceneug.opensearch.shard.ShardSearch;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.search.Queries;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.index.mapper.KeywordFieldMapper.KeywordFieldType;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.NumberFieldMapper.NumberFieldType;
import org.opensearch.index.query.QueryShardContext;

/** Reads a request with one shard's mapping, and makes the library's query of it. */
record ShardTranslation(
    KnnRequest request, IntervalVectorFieldType type, QueryShardContext context) {

  /** A record, so that the queries of a request's phases are equal, and share one search. */
  private record Parents(BitSetProducer producer)
      implements IOFunction<LeafReaderContext, @Nullable BitSet> {
    @Override
    public @Nullable BitSet apply(LeafReaderContext leaf) throws IOException {
      return producer.getBitSet(leaf);
    }
  }

  Query toQuery(WrittenVector target, @Nullable Query filter) {
    String collapseField = collapseField();
    List<Interval> windows =
        request.window().bounds().stream()
            .map(bounds -> type.axis().ofQuery(bounds, request.dates(), context))
            .filter(Objects::nonNull)
            .toList();
    Interval starts = endpointRange(request.start());
    Interval ends = endpointRange(request.end());
    if (windows.isEmpty() || starts == null || ends == null) {
      return new MatchNoDocsQuery("the window is empty");
    }
    Decay decay =
        request.decay() == null
            ? null
            : request.decay().resolve(type.axis(), request.dates(), context);
    BiFunction<Integer, @Nullable Query, IntervalKnnQuery> nearest =
        (k, accepted) -> {
          IntervalKnnQuery query =
              type.space()
                  .query(
                      type.name(),
                      target,
                      k,
                      request.window().relation(),
                      windows.getFirst(),
                      accepted)
                  .orWindows(windows.subList(1, windows.size()));
          query = request.start() == null ? query : query.withStartIn(starts);
          query = request.end() == null ? query : query.withEndIn(ends);
          return decay == null ? query : query.withDecay(decay);
        };

    Integer k = request.k();
    IntervalKnnQuery query = withThresholdAndEffort(nearest.apply(k == null ? 1 : k, filter));
    query = collapseField == null ? query : query.collapseBy(collapseField);
    BitSetProducer parents = context.getParentFilter();
    if (parents == null && k != null && request.expandsNested()) {
      throw new IllegalArgumentException("[expand_nested_docs] needs a [nested] query around it");
    }
    ShardSearch.Expansion expansion = null;
    if (parents != null && (k != null || !request.expandsNested())) {
      query = query.withParents(new Parents(parents));
      if (request.expandsNested()) {
        expansion =
            new ShardSearch.Expansion(
                parents,
                (count, siblings) ->
                    nearest.apply(
                        count, filter == null ? siblings : Queries.filtered(siblings, filter)));
      }
    }
    CircuitBreaker breaker =
        context.bigArrays().breakerService().getBreaker(CircuitBreaker.REQUEST);
    return new ShardKnnQuery(
        new ShardSearch(type.name(), query, request.candidates(), k == null, expansion, breaker));
  }

  /** Returns the Lucene field to collapse by, or null. It takes what a {@code collapse} takes. */
  private @Nullable String collapseField() {
    String name = request.collapseField();
    if (name == null) {
      return null;
    }
    MappedFieldType mapped = context.fieldMapper(name);
    String problem;
    if (context.getParentFilter() != null) {
      problem = "cannot be used inside a [nested] query, which gives one hit for each parent";
    } else if (mapped == null) {
      problem = "is not mapped";
    } else if (!(mapped.unwrap() instanceof KeywordFieldType
        || mapped.unwrap() instanceof NumberFieldType)) {
      problem = "must be a keyword or a number, but is of type [" + mapped.typeName() + "]";
    } else if (!mapped.hasDocValues()) {
      problem = "needs [doc_values]";
    } else if (context.getMapperService().documentMapper().mappers().getNestedScope(mapped.name())
        != null) {
      problem = "is in a nested object; it must be a field of the document itself";
    } else {
      return mapped.name();
    }
    throw new IllegalArgumentException("[collapse_field] [" + name + "] " + problem);
  }

  /** Returns null for bounds that hold no value. */
  private @Nullable Interval endpointRange(@Nullable Bounds bounds) {
    return bounds == null
        ? Interval.all()
        : type.axis().ofEndpointRange(bounds, request.dates(), context);
  }

  private IntervalKnnQuery withThresholdAndEffort(IntervalKnnQuery query) {
    if (request.minScore() != null) {
      query = query.withMinSimilarity(request.minScore());
    }
    if (request.maxDistance() != null) {
      query = query.withMinSimilarity(type.space().scoreAt(request.maxDistance()));
    }
    if (request.beamWidth() != null) {
      query = query.withBeamWidth(request.beamWidth());
    }
    return request.oversampling() == null ? query : query.withOversampling(request.oversampling());
  }
}
