package io.luceneug.examples;

import io.luceneug.springai.UnifiedGraphVectorStore;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.ai.vectorstore.SearchRequest;

/** Asks a Spring AI vector store for the facts that were true on a date. */
public final class SpringAiRetrieval {
  private SpringAiRetrieval() {}

  /** Runs the example. */
  public static void main(String[] args) {
    // With .directory(path), the store would outlive the process.
    try (var store =
        UnifiedGraphVectorStore.builder(new LocalModel()).interval("from", "to").build()) {
      Document office = fact("Our office is in Lisbon.", "2018-03-01");
      store.add(
          List.of(
              office,
              fact("Support answers calls from nine to five.", "2018-03-01"),
              fact("Invoices are due within thirty days.", "2020-01-01")));
      store.supersede(office.getId(), fact("Our office is in Porto.", "2023-09-01"));

      String question = "Which city is the company based in?";
      System.out.println(question);
      for (String date : List.of("2021-05-01", "2023-08-31", "2023-09-01")) {
        String valid = "from <= '%s' && (to > '%s' || to IS NULL)".formatted(date, date);
        var request = SearchRequest.builder().query(question).filterExpression(valid).topK(1);
        for (Document hit : store.similaritySearch(request.build())) {
          System.out.printf("  on %s: %s%n", date, hit.getText());
        }
      }
    }
  }

  /** Returns a fact that has no end yet. */
  private static Document fact(String text, String since) {
    return new Document(text, Map.of("from", since));
  }

  /** An application has a model from one of Spring AI's starters. This one needs no network. */
  private static final class LocalModel implements EmbeddingModel {
    @Override
    public EmbeddingResponse call(EmbeddingRequest request) {
      List<String> texts = request.getInstructions();
      return new EmbeddingResponse(
          IntStream.range(0, texts.size())
              .mapToObj(i -> new Embedding(MiniLm.embed(texts.get(i)), i))
              .toList());
    }

    @Override
    public float[] embed(Document document) {
      return embed(document.getFormattedContent());
    }
  }
}
