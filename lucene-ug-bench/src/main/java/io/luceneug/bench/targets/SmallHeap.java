package io.luceneug.bench.targets;

import com.google.gson.Gson;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.workload.Request;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/** Runs a job in a child JVM with a capped heap, and tells whether it finished. */
final class SmallHeap {
  /** What -XX:+ExitOnOutOfMemoryError exits with. */
  private static final int OUT_OF_MEMORY = 3;

  private static final String REQUESTS = "requests.jsonl";
  private static final Gson GSON = new Gson();

  /** A request on its way to the child, which must not spend its heap on the corpus. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Line(float[] target, int k, Relation relation, long start, long end) {
    Line(Request r) {
      this(r.target(), r.k(), r.relation(), r.window().encodedStart(), r.window().encodedEnd());
    }

    Request request() {
      return new Request(target, k, relation, Interval.of(start, end), null);
    }
  }

  private SmallHeap() {}

  static boolean search(int megabytes, ScratchIndex index, List<Request> requests)
      throws IOException {
    Files.write(
        index.path().resolve(REQUESTS),
        requests.stream().map(request -> GSON.toJson(new Line(request))).toList());
    return finishes(megabytes, "search", index);
  }

  static boolean merge(int megabytes, ScratchIndex index) throws IOException {
    return finishes(megabytes, "merge", index);
  }

  private static boolean finishes(int megabytes, String job, ScratchIndex index)
      throws IOException {
    Path log = index.path().resolve("child.log");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "--class-path=" + System.getProperty("java.class.path"),
                SmallHeap.class.getName(),
                job,
                index.path().toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      int status = child.waitFor();
      if (status != 0 && status != OUT_OF_MEMORY) {
        throw new IOException("the " + job + " failed:\n" + Files.readString(log));
      }
      return status == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted during the " + job);
    } finally {
      child.destroy();
    }
  }

  /** The child. */
  public static void main(String[] args) throws IOException {
    Path path = Path.of(args[1]);
    if (args[0].equals("merge")) {
      new ScratchIndex(path).merge(1);
      return;
    }
    try (Directory directory = new MMapDirectory(path);
        DirectoryReader reader = DirectoryReader.open(directory);
        BufferedReader lines = Files.newBufferedReader(path.resolve(REQUESTS))) {
      Method method = UnifiedGraph.of("UG", new IndexSearcher(reader));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        method.search(GSON.fromJson(line, Line.class).request(), Method.NO_EFFORT, null);
      }
    }
  }
}
