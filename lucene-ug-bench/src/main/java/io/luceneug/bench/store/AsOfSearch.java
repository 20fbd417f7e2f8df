package io.luceneug.bench.store;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Searches as of a window's start, through views that are made anew for each request. */
public record AsOfSearch(String name, Supplier<UnifiedGraphEmbeddingStore> view) implements Method {
  @Override
  public int mostEffort() {
    return NO_EFFORT;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored) {
    var search =
        new EmbeddingSearchRequest(Embedding.from(request.target()), request.k(), 0.0, null);
    return LangChain4jStore.rowsOf(view.get().asOf(request.window().encodedStart()).search(search));
  }
}
