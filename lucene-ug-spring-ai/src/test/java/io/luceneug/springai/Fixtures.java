package io.luceneug.springai;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.filter.FilterExpressionTextParser;

/** What the tests build their stores from, and ask of them. */
public final class Fixtures {
  static final int DIMENSION = 16;

  /** Gives each text a random vector of its own. No two have a negative cosine. */
  public static final EmbeddingModel MODEL = new Model(0);

  /** The same, but about half of its cosines are negative. */
  static final EmbeddingModel SIGNED_MODEL = new Model(-1);

  private Fixtures() {}

  private record Model(double least) implements EmbeddingModel {
    @Override
    public EmbeddingResponse call(EmbeddingRequest request) {
      List<String> texts = request.getInstructions();
      return new EmbeddingResponse(
          IntStream.range(0, texts.size())
              .mapToObj(i -> new Embedding(embed(texts.get(i)), i))
              .toList());
    }

    @Override
    public float[] embed(Document document) {
      return embed(document.getText());
    }

    @Override
    public float[] embed(String text) {
      var random = new SplittableRandom(text.hashCode());
      var vector = new float[DIMENSION];
      for (int i = 0; i < vector.length; i++) {
        vector[i] = (float) random.nextDouble(least, 1);
      }
      return vector;
    }
  }

  static UnifiedGraphVectorStore.Builder withInterval() {
    return UnifiedGraphVectorStore.builder(MODEL).interval("from", "to");
  }

  static Document document(String id, Map<String, ?> metadata) {
    return new Document(id, "text of " + id, Map.copyOf(metadata));
  }

  static Filter.Expression parse(String filter) {
    return new FilterExpressionTextParser().parse(filter);
  }

  static SearchRequest request(String query, int k, Filter.Expression filter) {
    return SearchRequest.builder().query(query).topK(k).filterExpression(filter).build();
  }

  static List<Document> all(VectorStore store, Filter.Expression filter) {
    return store.similaritySearch(request("question", Integer.MAX_VALUE, filter));
  }

  static List<String> ids(VectorStore store, Filter.Expression filter) {
    return all(store, filter).stream().map(Document::getId).sorted().toList();
  }

  static List<String> ids(VectorStore store, String filter) {
    return ids(store, parse(filter));
  }

  static <T> T pick(Random random, List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
