package io.luceneug.bench.method;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.bench.workload.Request;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Asks a LangChain4j store for the entries that are valid throughout a window. Their ids are their
 * rows, and their intervals are half-open.
 */
public record StoreSearch(String name, EmbeddingStore<TextSegment> store) implements Method {
  public static final String START_KEY = "valid_from";
  public static final String END_KEY = "valid_to";

  @Override
  public int mostEffort() {
    return NO_EFFORT;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored) {
    Filter valid =
        metadataKey(START_KEY)
            .isLessThanOrEqualTo(request.window().encodedStart())
            .and(metadataKey(END_KEY).isGreaterThan(request.window().encodedEnd()));
    var search =
        new EmbeddingSearchRequest(Embedding.from(request.target()), request.k(), 0.0, valid);
    return store.search(search).matches().stream()
        .mapToInt(match -> Integer.parseInt(match.embeddingId()))
        .toArray();
  }
}
