package io.luceneug.bench.store;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.workload.Request;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;

/** A store of Spring AI, which must have been built on {@link #MODEL}. */
public record SpringAiStore(String name, VectorStore store) implements Store {
  /** Stands in for a model, at no cost: each text gets the vector that its thread has set. */
  public static final EmbeddingModel MODEL = new GivenVector();

  private static final ThreadLocal<float[]> NEXT = new ThreadLocal<>();

  /** Adds them one by one, which is no slower for {@code SimpleVectorStore}. */
  @Override
  public void add(Corpus corpus, int from, int until) {
    for (int row = from; row < until; row++) {
      NEXT.set(corpus.vectors().get(row));
      store.add(List.of(new Document("" + row, Store.text(row), Store.metadata(corpus, row))));
    }
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored) {
    var filters = new FilterExpressionBuilder();
    FilterExpressionBuilder.Op valid =
        filters.and(
            filters.lte(START_KEY, request.window().encodedStart()),
            filters.gt(END_KEY, request.window().encodedEnd()));
    NEXT.set(request.target());
    var search = SearchRequest.builder().topK(request.k()).filterExpression(valid.build()).build();
    return store.similaritySearch(search).stream()
        .mapToInt(hit -> Integer.parseInt(hit.getId()))
        .toArray();
  }

  private static final class GivenVector implements EmbeddingModel {
    @Override
    public EmbeddingResponse call(EmbeddingRequest request) {
      return new EmbeddingResponse(
          IntStream.range(0, request.getInstructions().size())
              .mapToObj(i -> new Embedding(NEXT.get(), i))
              .toList());
    }

    @Override
    public float[] embed(Document document) {
      return NEXT.get();
    }
  }
}
