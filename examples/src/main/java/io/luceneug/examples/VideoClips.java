package io.luceneug.examples;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalFilteredKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.search.join.ScoreMode;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Finds the best clip of each video among the clips that lie in its first minute. */
public final class VideoClips {
  private record Clip(int firstSecond, int lastSecond, String caption) {}

  private VideoClips() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      addVideo(
          writer,
          "A day in the park",
          new Clip(0, 20, "children feed ducks"),
          new Clip(21, 40, "a dog runs after a ball"),
          new Clip(41, 58, "a dog sleeps under a bench"));
      addVideo(
          writer,
          "At the seaside",
          new Clip(0, 30, "waves break on the sand"),
          new Clip(31, 55, "a puppy plays in the surf"),
          new Clip(56, 90, "a dog chases a ball"));
      addVideo(
          writer,
          "Baking bread",
          new Clip(0, 45, "hands knead the dough"),
          new Clip(46, 120, "a loaf rises in the oven"));
      try (var reader = DirectoryReader.open(writer)) {
        search(new IndexSearcher(reader), "a dog chasing a ball");
      }
    }
  }

  /** A video is one block of documents: its clips, then the video itself. */
  private static void addVideo(IndexWriter writer, String title, Clip... clips) throws IOException {
    List<Document> block = new ArrayList<>();
    for (Clip clip : clips) {
      var child = new Document();
      var seconds = Interval.of(clip.firstSecond(), clip.lastSecond());
      IntervalVectorFields.of("clip", MiniLm.embed(clip.caption()), COSINE, seconds)
          .forEach(child::add);
      child.add(
          new StoredField(
              "label", clip.firstSecond() + "-" + clip.lastSecond() + " s: " + clip.caption()));
      block.add(child);
    }
    var parent = new Document();
    parent.add(new StringField("type", "video", Field.Store.NO));
    parent.add(new StoredField("label", title));
    block.add(parent);
    writer.addDocuments(block);
  }

  private static void search(IndexSearcher searcher, String question) throws IOException {
    BitSetProducer videos = new QueryBitSetProducer(new TermQuery(new Term("type", "video")));
    Query bestClips =
        new IntervalFilteredKnnQuery("clip", MiniLm.embed(question), 2, Interval.of(0, 60))
            .withParents(videos::getBitSet);

    System.out.printf("\"%s\" in the first minute, one clip for each video:%n", question);
    print(searcher, bestClips);
    System.out.println("Their videos:");
    print(searcher, new ToParentBlockJoinQuery(bestClips, videos, ScoreMode.Max));
  }

  private static void print(IndexSearcher searcher, Query query) throws IOException {
    for (ScoreDoc hit : searcher.search(query, 2).scoreDocs) {
      System.out.println("  " + searcher.storedFields().document(hit.doc).get("label"));
    }
  }
}
