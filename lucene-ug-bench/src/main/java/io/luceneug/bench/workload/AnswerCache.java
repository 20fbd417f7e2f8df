package io.luceneug.bench.workload;

import com.google.gson.Gson;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Keeps exact answers between runs, under a key of the corpus and the requests. */
public record AnswerCache(Path root) {
  public ExactAnswers get(Corpus corpus, Workload workload) throws IOException {
    var key = new Fingerprint().add(corpus.fingerprint());
    for (Request request : workload.requests()) {
      key.add(request.target()).add(request.k()).add(request.relation() + " " + request.keyword());
      key.add(request.window().encodedStart()).add(request.window().encodedEnd());
    }
    Path file = Files.createDirectories(root).resolve(key.finish() + ".json");
    if (Files.exists(file)) {
      var answers = new Gson().fromJson(Files.readString(file), ExactAnswers.Answer[].class);
      return new ExactAnswers(corpus, workload, List.of(answers));
    }
    ExactAnswers exact = ExactAnswers.scan(corpus, workload);
    Path draft = Files.createTempFile(root, "answers", ".tmp");
    Files.writeString(draft, new Gson().toJson(exact.answers()));
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    return exact;
  }
}
