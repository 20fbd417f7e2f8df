package io.luceneug.examples;

import static dev.langchain4j.store.embedding.filter.Filter.not;
import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.rag.content.Content;
import dev.langchain4j.rag.content.retriever.ContentRetriever;
import dev.langchain4j.rag.content.retriever.EmbeddingStoreContentRetriever;
import dev.langchain4j.rag.query.Query;
import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.time.LocalDate;

/** Gives a LangChain4j retriever the facts that were true on a date. */
public final class LangChain4jRetrieval {
  private LangChain4jRetrieval() {}

  /** Runs the example. */
  public static void main(String[] args) {
    // With .directory(path), the store would outlive the process.
    try (var store =
        UnifiedGraphEmbeddingStore.builder().interval("valid_from", "valid_to").build()) {
      String office = learn(store, "Our office is in Lisbon.", "2018-03-01");
      learn(store, "Support answers calls from nine to five.", "2018-03-01");
      learn(store, "Invoices are due within thirty days.", "2020-01-01");

      TextSegment moved = fact("Our office is in Porto.", "2023-09-01");
      store.supersede(office, MiniLm.model().embed(moved).content(), moved);

      var question = Query.from("Which city is the company based in?");
      System.out.println(question.text());
      for (String date : new String[] {"2021-05-01", "2023-08-31", "2023-09-01"}) {
        ContentRetriever retriever =
            EmbeddingStoreContentRetriever.builder()
                .embeddingStore(store)
                .embeddingModel(MiniLm.model())
                .filter(validOn(day(date)))
                .maxResults(1)
                .build();
        for (Content content : retriever.retrieve(question)) {
          System.out.printf("  on %s: %s%n", date, content.textSegment().text());
        }
      }
    }
  }

  /** Returns a fact that has no end yet. */
  private static TextSegment fact(String text, String since) {
    return TextSegment.from(text, new Metadata().put("valid_from", day(since)));
  }

  /** Adds a fact, and returns its id. */
  private static String learn(UnifiedGraphEmbeddingStore store, String text, String since) {
    TextSegment segment = fact(text, since);
    return store.add(MiniLm.model().embed(segment).content(), segment);
  }

  /** "Not ended" accepts a fact with no end, which "ends later" would not. */
  private static Filter validOn(long day) {
    return metadataKey("valid_from")
        .isLessThanOrEqualTo(day)
        .and(not(metadataKey("valid_to").isLessThanOrEqualTo(day)));
  }

  private static long day(String date) {
    return LocalDate.parse(date).toEpochDay();
  }
}
