package com.example;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Hands one directory from LangChain4j to a Spring Boot application and back, and prints hits. */
@SpringBootApplication(proxyBeanMethods = false)
public class Main {
  public static void main(String[] args) {
    var builder = UnifiedGraphEmbeddingStore.builder().directory(Path.of(args[0]));
    try (var store = builder.interval("from", "to").build()) {
      for (int i = 0; i < 1000; i++) {
        if (i != 501) {
          var segment = TextSegment.from("" + i, new Metadata().put("from", i));
          store.add("" + i, Embedding.from(AngleModel.vector(i)), segment);
        }
      }
    }

    String directory = "--spring.ai.vectorstore.lucene-ug.directory=" + args[0];
    List<String> springHits;
    try (var context = SpringApplication.run(Main.class, directory)) {
      VectorStore store = context.getBean(VectorStore.class);
      store.add(List.of(new Document("501", "501", Map.of("from", 501))));
      var request = SearchRequest.builder().query("0").topK(3).filterExpression("from >= 500");
      springHits = store.similaritySearch(request.build()).stream().map(Document::getId).toList();
    }

    try (var store = builder.build()) {
      var request =
          new EmbeddingSearchRequest(
              Embedding.from(AngleModel.vector(0)), 3, 0.0, metadataKey("from").isGreaterThan(499));
      List<String> hits =
          store.search(request).matches().stream().map(EmbeddingMatch::embeddingId).toList();
      System.out.println(hits.equals(springHits) ? "hits " + hits : hits + " and " + springHits);
    }
  }
}
