package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.document;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.ai.document.Document;

/**
 * What the frozen directories hold: one document for each hour, in two segments with a delete, and
 * a journal after them. Add an archive for a new format, and never replace one.
 *
 * <ul>
 *   <li>{@link Version1} wrote {@code diary-v1.zip}, on the classes of commit 096851d.
 *   <li>{@link Version11} wrote {@code diary-v1.1.zip}, on those of commit 7bf3642.
 *   <li>{@link Version12} wrote {@code diary-v1.2.zip}, on those of release 1.0.0.
 * </ul>
 */
final class FrozenDiary {
  static final int HOURS = 30;

  /** The hours whose documents were removed: one before a commit, and one in the journal. */
  static final List<Integer> REMOVED = List.of(3, 14);

  private FrozenDiary() {}

  static Instant time(int hour) {
    return Instant.parse("2024-12-31T12:00:00Z").plus(Duration.ofHours(hour));
  }

  /** Version 1 has only numbers and strings. The strings do not sort as their times do. */
  static Document ofVersion1(int hour) {
    if (hour % 5 == 4) {
      return document("id" + hour, Map.of("from", hour));
    }
    String written = time(hour).atOffset(ZoneOffset.ofHours(hour % 3 * 7 - 7)).toString();
    return document(
        "id" + hour,
        Map.of("from", hour, "written", hour % 2 == 0 ? written : written.replace('T', ' ')));
  }

  static Document ofVersion11(int hour) {
    Instant time = time(hour);
    Map<String, Object> metadata = new HashMap<>(ofVersion1(hour).getMetadata());
    if (metadata.containsKey("written")) {
      metadata.put("to", time.atOffset(ZoneOffset.ofHours(2)).toString());
      metadata.put(
          "seen",
          List.of(time, Date.from(time), time.atOffset(ZoneOffset.ofHours(-3))).get(hour % 3));
      metadata.put("tags", List.of("t" + hour % 3, "u" + hour % 4));
      metadata.put("sizes", List.of(hour, hour + 1));
      metadata.put("visits", List.of(time, time(hour + 1).toString()));
    }
    return document("id" + hour, metadata);
  }

  /** Each program ends without closing its store. */
  static final class Version1 {
    private Version1() {}

    public static void main(String[] args) {
      var builder = UnifiedGraphEmbeddingStore.builder().interval("from", "to");
      var store = builder.directory(Path.of(args[0])).build();
      for (int hour = 0; hour < HOURS; hour++) {
        Document document = ofVersion1(hour);
        store.add(
            document.getId(),
            Embedding.from(Fixtures.MODEL.embed(document)),
            TextSegment.from(document.getText(), new Metadata(document.getMetadata())));
        if (hour == 9 || hour == 19) {
          store.commit();
          store.remove("id" + REMOVED.get(hour / 10));
        }
      }
    }
  }

  static final class Version11 {
    private Version11() {}

    public static void main(String[] args) {
      write(Fixtures.withInterval().hybrid(true).directory(Path.of(args[0])).build());
    }
  }

  /** The same documents, which have no tenant, and two tenants' versions of one key. */
  static final class Version12 {
    static final List<String> TENANTS = List.of("ana", "ben");
    static final int VERSIONS = 12;

    private Version12() {}

    public static void main(String[] args) {
      var builder = Fixtures.withInterval().hybrid(true).modelName("frozen");
      var store =
          builder.tenantKey("user").versionKey("subject").directory(Path.of(args[0])).build();
      for (int version = VERSIONS - 1; version > 0; version--) {
        putVersion(store, version);
      }
      write(store);
      putVersion(store, 0);
    }

    private static void putVersion(UnifiedGraphVectorStore store, int version) {
      for (String tenant : TENANTS) {
        var document = new Document("v" + version, tenant + version, Map.of());
        store.forTenant(tenant).putVersion("home", -100 + version, List.of(document));
      }
    }
  }

  private static void write(UnifiedGraphVectorStore store) {
    for (int part = 0; part < 3; part++) {
      store.add(
          IntStream.range(10 * part, 10 * part + 10).mapToObj(FrozenDiary::ofVersion11).toList());
      if (part < 2) {
        store.commit();
        store.delete(List.of("id" + REMOVED.get(part)));
      }
    }
  }
}
