package io.luceneug.examples;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.rag.content.Content;
import dev.langchain4j.rag.content.retriever.ContentRetriever;
import dev.langchain4j.rag.content.retriever.EmbeddingStoreContentRetriever;
import dev.langchain4j.rag.query.Query;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.time.LocalDate;
import java.util.List;

/** A LangChain4j assistant's memory of two users, whose facts change and arrive late. */
public final class LangChain4jRetrieval {
  private LangChain4jRetrieval() {}

  /** Runs the example. */
  public static void main(String[] args) {
    // With .directory(path), the store would outlive the process.
    try (var store =
        UnifiedGraphEmbeddingStore.builder()
            .interval("from", "to")
            .tenantKey("user")
            .versionKey("subject")
            .build()) {
      var ana = store.forTenant("Ana");
      learn(ana, "home", "2018-03-01", "I live in Lisbon.");
      learn(ana, "diet", "2019-01-01", "I do not eat meat.");
      learn(ana, "home", "2023-09-01", "I live in Porto.");
      // Ana mentions this one last. It takes its place between the other two.
      learn(ana, "home", "2020-06-01", "I live in Braga.");

      var ben = store.forTenant("Ben");
      learn(ben, "home", "2015-01-01", "I live in Oslo.");
      learn(ben, "work", "2016-01-01", "I repair bicycles.");
      learn(ben, "home", "2024-02-01", "I live in Bergen.");

      var question = Query.from("Which city is my home?");
      System.out.println(question.text());
      for (String user : List.of("Ana", "Ben")) {
        for (String date : List.of("2019-05-01", "2021-05-01", "2025-05-01")) {
          ContentRetriever retriever =
              EmbeddingStoreContentRetriever.builder()
                  .embeddingStore(store.forTenant(user).asOf(day(date)))
                  .embeddingModel(MiniLm.model())
                  .maxResults(1)
                  .build();
          for (Content content : retriever.retrieve(question)) {
            System.out.printf("  %s on %s: %s%n", user, date, content.textSegment().text());
          }
        }
      }

      System.out.println("Ana's homes");
      for (var version : ana.history("home")) {
        TextSegment fact = version.embedded();
        var since = LocalDate.ofEpochDay(fact.metadata().getLong("from"));
        System.out.printf("  from %s: %s%n", since, fact.text());
      }
    }
  }

  /** Records what has been true of a subject since a date. */
  private static void learn(
      UnifiedGraphEmbeddingStore memory, String subject, String since, String text) {
    List<TextSegment> facts = List.of(TextSegment.from(text));
    memory.putVersion(subject, day(since), MiniLm.model().embedAll(facts).content(), facts);
  }

  private static long day(String date) {
    return LocalDate.parse(date).toEpochDay();
  }
}
