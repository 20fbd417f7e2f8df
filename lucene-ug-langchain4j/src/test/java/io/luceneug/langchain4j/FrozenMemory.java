package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.embedding;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.segment.TextSegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What {@code store-v1-memory.zip} holds: two segments, deletes, and a journal of replacements,
 * removals and revisions. {@link #main} wrote it, on the classes of commit 096851d.
 */
final class FrozenMemory {
  static final int TOPICS = 7;

  private FrozenMemory() {}

  public static void main(String[] args) {
    var store = Fixtures.withInterval().directory(Path.of(args[0])).build();
    add(store, 0, 500);
    store.commit();
    add(store, 480, 560);
    store.remove("1");
    store.commit();
    add(store, 550, 600);
    store.removeAll(List.of("2", "510", "590"));
    store.closeInterval("3", 4L);
    store.closeInterval("570", 571L);
  }

  private static void add(UnifiedGraphEmbeddingStore store, int from, int until) {
    List<Integer> numbers = IntStream.range(from, until).boxed().toList();
    store.addAll(
        numbers.stream().map(String::valueOf).toList(),
        numbers.stream().map(i -> embedding(i)).toList(),
        numbers.stream().map(i -> segment(i, i + 100)).toList());
  }

  /** Returns the segments by id. Each id is also the seed of its embedding. */
  static Map<String, TextSegment> segments() {
    Map<String, TextSegment> segments = new TreeMap<>();
    IntStream.range(0, 600).forEach(i -> segments.put("" + i, segment(i, i + 100)));
    List.of("1", "2", "510", "590").forEach(segments::remove);
    segments.put("3", segment(3, 4));
    segments.put("570", segment(570, 571));
    return segments;
  }

  private static TextSegment segment(long i, long end) {
    return TextSegment.from(
        "fact number" + i,
        new Metadata().put("from", i).put("to", end).put("topic", "topic" + i % TOPICS));
  }
}
