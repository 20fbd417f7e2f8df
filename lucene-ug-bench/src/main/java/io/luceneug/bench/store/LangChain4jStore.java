package io.luceneug.bench.store;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingSearchResult;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.workload.Request;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A store of LangChain4j. */
public record LangChain4jStore(String name, EmbeddingStore<TextSegment> store) implements Store {
  @Override
  public void add(Corpus corpus, int from, int until) {
    List<Integer> rows = IntStream.range(from, until).boxed().toList();
    store.addAll(
        rows.stream().map(String::valueOf).toList(),
        rows.stream().map(corpus.vectors()::get).map(Embedding::new).toList(),
        rows.stream()
            .map(
                row -> TextSegment.from(Store.text(row), new Metadata(Store.metadata(corpus, row))))
            .toList());
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored) {
    Filter valid =
        metadataKey(START_KEY)
            .isLessThanOrEqualTo(request.window().encodedStart())
            .and(metadataKey(END_KEY).isGreaterThan(request.window().encodedEnd()));
    var search =
        new EmbeddingSearchRequest(Embedding.from(request.target()), request.k(), 0.0, valid);
    return rowsOf(store.search(search));
  }

  static int[] rowsOf(EmbeddingSearchResult<TextSegment> result) {
    return result.matches().stream()
        .mapToInt(match -> Integer.parseInt(match.embeddingId()))
        .toArray();
  }
}
