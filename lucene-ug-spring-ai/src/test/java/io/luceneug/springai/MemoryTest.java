package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.all;
import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.ids;
import static io.luceneug.springai.Fixtures.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.util.VectorUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.client.advisor.vectorstore.QuestionAnswerAdvisor;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.VectorStore;

/** Tenants, versions and views of a time, as far as they differ from LangChain4j's. */
class MemoryTest {
  private final UnifiedGraphVectorStore store =
      Fixtures.withInterval().tenantKey("user").versionKey("subject").build();
  private final UnifiedGraphVectorStore ana = store.forTenant("ana");

  @BeforeEach
  void learnLate() {
    ana.putVersion("home", "2018-03-01", List.of(new Document("Lisbon")));
    ana.putVersion(
        "home", Instant.parse("2023-09-01T00:00:00.000000002Z"), List.of(new Document("Porto")));
    ana.putVersion("home", LocalDate.of(2020, 1, 1), List.of(new Document("Braga")));
    store.forTenant("ben").putVersion("home", "2010-01-01", List.of(new Document("Oslo")));
  }

  @AfterEach
  void close() {
    store.close();
  }

  private static List<String> texts(VectorStore view) {
    return all(view, null).stream().map(Document::getText).sorted().toList();
  }

  @Test
  void timesOfAnyFormMeetToTheNanosecondAndComeBackAsTheyWentIn() {
    assertThat(ana.history("home"))
        .extracting(Document::getText, document -> document.getMetadata().get("to"))
        .containsExactly(
            tuple("Lisbon", LocalDate.of(2020, 1, 1)),
            tuple("Braga", Instant.parse("2023-09-01T00:00:00.000000002Z")),
            tuple("Porto", null));
    assertThat(texts(ana.asOf("2023-09-01T02:00:00.000000001+02:00"))).containsExactly("Braga");
    assertThat(texts(ana.asOf("2023-09-01T02:00:00.000000002+02:00"))).containsExactly("Porto");
    assertThat(texts(store.asOf(0))).isEmpty();
    assertThat(texts(store.changedBetween("2020-01-01", "2021-01-01")))
        .containsExactly("Braga", "Lisbon");

    ana.putVersion("home", "2020-01-01T01:00+01:00", List.of(new Document("Faro")));
    assertThat(texts(ana)).containsExactly("Faro", "Lisbon", "Porto");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ana.asOf("yesterday"))
        .withMessageContaining("time is the String \"yesterday\"");
  }

  @Test
  void aFilterAListOrAnErrorShowsNothingOfAnotherTenant() {
    store.forTenant("ben").add(List.of(document("b", Map.of("pin", 1234))));
    assertThat(ids(ana, "user == 'ben' || pin > 0")).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ana.add(List.of(document("a", Map.of("user", List.of("ana", "ben"))))));
    // Among Ben's documents, this would be refused with one of his values as an example.
    ana.delete("pin == 'secret'");
    ana.delete("user IS NOT NULL");
    assertThat(texts(store)).containsExactly("Oslo", "text of b");
  }

  @Test
  void anAdvisorOnAViewPutsItsTenantsFactOfThatTimeInThePrompt() {
    ChatModel echo =
        prompt ->
            new ChatResponse(List.of(new Generation(new AssistantMessage(prompt.getContents()))));
    String prompt =
        ChatClient.create(echo)
            .prompt("Where do I live?")
            .advisors(
                QuestionAnswerAdvisor.builder(store.asOf("2021-05-01").forTenant("ana")).build())
            .call()
            .content();
    assertThat(prompt).contains("Braga").doesNotContain("Lisbon", "Porto", "Oslo");
  }

  @Test
  void fromTheStartTheHitsAreTheBestByCosineTimesWeightAndTheUndatedComeLast() {
    var random = new Random(Long.getLong("seed", 0));
    try (var fading =
        UnifiedGraphVectorStore.builder(Fixtures.SIGNED_MODEL)
            .interval("from", "to")
            .decay(200, () -> 0)
            .decayFromStart(true)
            .build()) {
      List<Document> documents = new ArrayList<>();
      for (int i = 0; i < 1500; i++) {
        documents.add(
            document("id" + i, i % 3 == 0 ? Map.of() : Map.of("from", random.nextInt(1000))));
      }
      fading.add(documents);
      for (int time : new int[] {300, 700, 1000}) {
        float[] target = Fixtures.SIGNED_MODEL.embed("query" + time);
        ToDoubleFunction<Document> score =
            document ->
                document.getMetadata().get("from") instanceof Integer from && from <= time
                    ? VectorUtil.cosine(target, Fixtures.SIGNED_MODEL.embed(document))
                        * Math.pow(0.5, (time - from) / 200.0)
                    : 0;
        assertThat(fading.asOf(time).similaritySearch(request("query" + time, 5, null)))
            .extracting(Document::getId)
            .isEqualTo(
                documents.stream()
                    .sorted(Comparator.comparingDouble(score).reversed())
                    .limit(5)
                    .map(Document::getId)
                    .toList());
        assertThat(fading.asOf(-time).similaritySearch(request("query" + time, 10, null)))
            .extracting(Document::getScore)
            .hasSize(10)
            .containsOnly(0.0);
      }
    }
  }
}
