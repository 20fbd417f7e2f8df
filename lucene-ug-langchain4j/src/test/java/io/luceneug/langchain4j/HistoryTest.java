package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.request;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After any run of calls, the store answers as LangChain4j's own does. */
class HistoryTest {
  private final Random random = new Random(Long.getLong("seed", 0));
  private final InMemoryEmbeddingStore<TextSegment> model = new InMemoryEmbeddingStore<>();
  private UnifiedGraphEmbeddingStore store;

  @TempDir Path folder;

  @Test
  void everySearchSeesEveryChangeBeforeIt() {
    Path current = folder.resolve("first");
    store = Fixtures.withInterval().directory(current).build();
    try {
      for (int step = 1; step <= 1_200; step++) {
        change(step);
        if (step % 500 == 0) {
          store.close();
          store = Fixtures.withInterval().directory(current).build();
        } else if (step % 400 == 0) {
          current = folder.resolve("restored" + step);
          store.snapshot(current);
          store.close();
          store = Fixtures.withInterval().directory(current).build();
        } else if (step % 170 == 0) {
          store.purge();
        }
        for (int left = step % 350 == 0 ? 250 : random.nextInt(2); left > 0; left--) {
          var request = request(embedding(random.nextLong()), 5, asOf(random.nextInt(100)));
          assertThat(store.search(request).matches())
              .as("step %s", step)
              .isEqualTo(model.search(request).matches());
        }
      }
      assertThat(all(store, null)).hasSizeGreaterThan(20).isEqualTo(all(model, null));
    } finally {
      store.close();
    }
  }

  private void change(int step) {
    String id = "id" + random.nextInt(100);
    long from = random.nextInt(100);
    long to = from + random.nextInt(20);
    int choice = random.nextInt(50);
    List<EmbeddingMatch<TextSegment>> held = all(model, null);
    if (choice == 0) {
      store.removeAll(asOf(from));
      model.removeAll(asOf(from));
    } else if (choice == 1) {
      Filter ended = metadataKey("to").isLessThan(from / 4);
      assertThat(store.removeEndedBefore(from / 4)).isEqualTo(all(model, ended).size());
      model.removeAll(ended);
    } else if (choice < 8) {
      store.remove(id);
      model.remove(id);
    } else if (choice < 20 && !held.isEmpty()) {
      EmbeddingMatch<TextSegment> moved = Fixtures.pick(random, held);
      if (random.nextBoolean()) {
        store.moveInterval(moved.embeddingId(), from, to);
      } else {
        store.updateMetadata(moved.embeddingId(), valid(from, to).metadata());
      }
      replaceInModel(moved.embeddingId(), moved.embedding(), valid(from, to));
    } else {
      store.add(id, embedding(step), valid(from, to));
      replaceInModel(id, embedding(step), valid(from, to));
    }
  }

  private void replaceInModel(String id, Embedding embedding, TextSegment segment) {
    model.remove(id);
    model.add(id, embedding, segment);
  }
}
