package io.luceneug.examples;

import static io.luceneug.interval.Timeline.MILLIS;
import static java.time.Instant.ofEpochMilli;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.examples.AgentMemory.Fact;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

public class AgentMemoryTest {
  private static final List<String> TOPICS = List.of("home", "diet", "job");

  private record Heard(String topic, String text, long since, long at) {}

  private IndexWriter writer;
  private AgentMemory memory;

  @Before
  public void open() throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    writer = new IndexWriter(new ByteBuffersDirectory(), config);
    memory = new AgentMemory(writer, text -> new float[] {1, text.hashCode() % 100});
  }

  @After
  public void close() throws IOException {
    writer.rollback();
  }

  /** So few times make for many late facts, corrections, and facts learnt in the same tick. */
  @Test
  public void everyPairOfTimesGetsWhatAListOfAllThatWasHeardGives() throws IOException {
    var random = new Random(1);
    List<Heard> history = new ArrayList<>();
    long now = 1;
    for (int i = 0; i < 45; i++) {
      now += random.nextInt(3) == 0 ? 1 : 0;
      var heard = new Heard(TOPICS.get(random.nextInt(3)), "fact " + i, random.nextInt(12), now);
      history.add(heard);
      memory.learn(heard.topic, heard.text, ofEpochMilli(heard.since), ofEpochMilli(heard.at));
    }
    for (long known = 0; known <= now + 1; known++) {
      for (long time = -1; time <= 12; time++) {
        assertEquals(
            "at " + time + ", as known at " + known,
            expected(history, time, known),
            Set.copyOf(memory.recall("?", Interval.at(time), ofEpochMilli(known), 10)));
      }
    }
    assertEquals(TOPICS.size(), memory.recall("?", Interval.all(), ofEpochMilli(now), 10).size());
  }

  private static Set<Fact> expected(List<Heard> history, long time, long known) {
    Set<Fact> facts = new HashSet<>();
    for (String topic : TOPICS) {
      TreeMap<Long, String> byStart = new TreeMap<>();
      history.stream()
          .filter(heard -> heard.topic.equals(topic) && heard.at <= known)
          .forEach(heard -> byStart.put(heard.since, heard.text));
      Long start = byStart.floorKey(time);
      Long next = byStart.higherKey(time);
      if (start != null) {
        long end = next == null ? Long.MAX_VALUE : next - 1;
        facts.add(new Fact(topic, byStart.get(start), MILLIS.of(start, end)));
      }
    }
    return facts;
  }

  @Test
  public void noReaderSeesAChangeHalfDone() throws Exception {
    memory.learn("home", "first", ofEpochMilli(0), ofEpochMilli(0));
    Query latest =
        new BooleanQuery.Builder()
            .add(condition("valid", 1000), Occur.FILTER)
            .add(condition("recorded", 1000), Occur.FILTER)
            .build();
    try (ExecutorService executor = Executors.newSingleThreadExecutor()) {
      Future<?> learning =
          executor.submit(
              () -> {
                for (int i = 1; i <= 40; i++) {
                  memory.learn("home", "fact " + i, ofEpochMilli(i), ofEpochMilli(i / 2));
                }
                return null;
              });
      do {
        try (var reader = DirectoryReader.open(writer)) {
          assertEquals(1, new IndexSearcher(reader).count(latest));
        }
      } while (!learning.isDone());
      learning.get();
    }
  }

  private static Query condition(String clock, long time) {
    return new IntervalConditionQuery(clock, Relation.CONTAINS, Interval.at(time));
  }

  @Test
  public void theRecordCannotBeWrittenInThePast() throws IOException {
    memory.learn("home", "first", ofEpochMilli(0), ofEpochMilli(5));
    var refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> memory.learn("home", "second", ofEpochMilli(1), ofEpochMilli(4)));
    assertTrue(refusal.getMessage(), refusal.getMessage().contains("cannot go back"));
  }
}
