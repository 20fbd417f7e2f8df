package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.filter.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a released format wrote must keep opening. {@link #main} made the archive's files: a commit,
 * and a journal after it. Add an archive for a new format, and never replace one.
 */
class FrozenStoreTest {
  private static final String LONG = "long ".repeat(200);

  public static void main(String[] args) {
    var store = Fixtures.withInterval().directory(Path.of(args[0])).build();
    IntStream.range(0, 4).forEach(i -> store.add(id(i), embedding(i), segment(i)));
    store.commit();
    store.remove(id(3));
    store.add(id(4), embedding(4), segment(4));
  }

  private static String id(int i) {
    return i == 2 ? LONG : "id" + i;
  }

  private static Embedding embedding(int i) {
    return Embedding.from(new float[] {i, 0.1f * i * i});
  }

  private static TextSegment segment(int i) {
    return TextSegment.from(
        " title:(a OR b*) \"\u00e9\0\uD83D\uDE00\uD800 " + i,
        new Metadata()
            .put("from", i)
            .put("to", Long.MAX_VALUE - i)
            .put("float", i / -10f)
            .put("double", i == 0 ? Double.NaN : i * 1e300)
            .put("uuid", new UUID(i, -i))
            .put("\uDC00", "value" + i)
            .put(LONG, LONG + i));
  }

  @Test
  void versionOneGivesItsEntriesAndAnswersItsFilters(@TempDir Path folder) throws IOException {
    try (var zip = new ZipInputStream(getClass().getResourceAsStream("store-v1.zip"))) {
      for (ZipEntry file = zip.getNextEntry(); file != null; file = zip.getNextEntry()) {
        Files.copy(zip, folder.resolve(file.getName()));
      }
    }
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      assertThat(search(store, null)).hasSize(4);
      assertThat(search(store, asOf(1))).hasSize(2);
      for (int i : new int[] {0, 1, 2, 4}) {
        for (Filter filter :
            List.of(
                metadataKey("to").isEqualTo(Long.MAX_VALUE - i),
                metadataKey("float").isEqualTo(i / -10.0),
                metadataKey("uuid").isEqualTo(new UUID(i, -i)),
                metadataKey("\uDC00").containsString("e" + i),
                metadataKey(LONG).isEqualTo(LONG + i))) {
          assertThat(search(store, filter))
              .singleElement()
              .extracting("embeddingId", "embedding", "embedded")
              .containsExactly(id(i), embedding(i), segment(i));
        }
      }
      store.removeAll(List.of(id(1), id(2)));
      assertThat(search(store, null)).hasSize(2);
    }
  }

  private static List<EmbeddingMatch<TextSegment>> search(
      UnifiedGraphEmbeddingStore store, Filter filter) {
    return store.search(request(embedding(1), 10, filter)).matches();
  }
}
