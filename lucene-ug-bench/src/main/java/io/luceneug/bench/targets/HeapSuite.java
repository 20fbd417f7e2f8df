package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Indexer;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/** Searches and merges in JVMs whose heap is capped. */
final class HeapSuite {
  private static final int SEARCH_MEGABYTES = 64;
  private static final int MERGE_MEGABYTES = 1024;

  /** The share of the documents that is replaced, to give the merge a second segment. */
  private static final double REPLACED = 0.05;

  private HeapSuite() {}

  static List<Target> run(Lab lab, Corpus corpus) throws IOException {
    List<Request> requests =
        lab.standardWorkloads(corpus).stream().flatMap(w -> w.requests().stream()).toList();
    try (ScratchIndex index = ScratchIndex.copyOf(lab, corpus, 1);
        ProgressBar bar = Progress.start("Searching and merging in small heaps", 2)) {
      boolean searched = SmallHeap.search(SEARCH_MEGABYTES, index, requests);
      bar.step();
      replaceLastRows(index, corpus);
      boolean merged = SmallHeap.merge(MERGE_MEGABYTES, index);
      bar.step();
      return List.of(
          target("search", SEARCH_MEGABYTES, searched, corpus),
          target("merge", MERGE_MEGABYTES, merged, corpus));
    }
  }

  private static Target target(String job, int megabytes, boolean finished, Corpus corpus) {
    String what = "MB of heap that was enough to " + job;
    return Target.atMost(megabytes, what, corpus.name(), finished ? megabytes : Double.NaN);
  }

  private static void replaceLastRows(ScratchIndex index, Corpus corpus) throws IOException {
    Schema schema = UnifiedGraphSchema.defaults();
    try (Directory directory = new MMapDirectory(index.path());
        var writer = new IndexWriter(directory, Indexer.config(schema));
        DirectoryReader reader = DirectoryReader.open(writer)) {
      for (int row = (int) (corpus.size() * (1 - REPLACED)); row < corpus.size(); row++) {
        writer.tryDeleteDocument(reader, row);
        writer.addDocument(Indexer.document(corpus, schema, row));
      }
    }
  }
}
