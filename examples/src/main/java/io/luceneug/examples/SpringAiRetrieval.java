package io.luceneug.examples;

import io.luceneug.springai.UnifiedGraphVectorStore;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.Embedding;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.ai.vectorstore.SearchRequest;

/** A Spring AI assistant's memory of two users, whose facts change and arrive late. */
public final class SpringAiRetrieval {
  private SpringAiRetrieval() {}

  /** Runs the example. */
  public static void main(String[] args) {
    // With .directory(path), the store would outlive the process.
    try (var store =
        UnifiedGraphVectorStore.builder(new LocalModel())
            .interval("from", "to")
            .tenantKey("user")
            .versionKey("subject")
            .build()) {
      var ana = store.forTenant("Ana");
      ana.putVersion("home", "2018-03-01", List.of(new Document("I live in Lisbon.")));
      ana.putVersion("diet", "2019-01-01", List.of(new Document("I do not eat meat.")));
      ana.putVersion("home", "2023-09-01", List.of(new Document("I live in Porto.")));
      // Ana mentions this one last. It takes its place between the other two.
      ana.putVersion("home", "2020-06-01", List.of(new Document("I live in Braga.")));

      var ben = store.forTenant("Ben");
      ben.putVersion("home", "2015-01-01", List.of(new Document("I live in Oslo.")));
      ben.putVersion("work", "2016-01-01", List.of(new Document("I repair bicycles.")));
      ben.putVersion("home", "2024-02-01", List.of(new Document("I live in Bergen.")));

      var question = SearchRequest.builder().query("Which city is my home?").topK(1).build();
      System.out.println(question.getQuery());
      for (String user : List.of("Ana", "Ben")) {
        for (String date : List.of("2019-05-01", "2021-05-01", "2025-05-01")) {
          // A QuestionAnswerAdvisor takes such a view too.
          for (Document hit : store.forTenant(user).asOf(date).similaritySearch(question)) {
            System.out.printf("  %s on %s: %s%n", user, date, hit.getText());
          }
        }
      }

      System.out.println("Ana's homes");
      for (Document fact : ana.history("home")) {
        System.out.printf("  from %s: %s%n", fact.getMetadata().get("from"), fact.getText());
      }
    }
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
