package io.luceneug.examples.demo;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** An index of classes in memory, and the exact scan to check it against. */
final class ClassIndex implements Closeable {
  record Hit(JdkClass jdkClass, float score) {}

  record Answer(List<Hit> hits, long vectorsScored, long edgesFollowed) {}

  private static final int LEAST_GRAPH = 400;

  private final List<JdkClass> classes;
  private final List<float[]> vectors;
  private final Directory directory = new ByteBuffersDirectory();
  private final DirectoryReader reader;

  ClassIndex(List<JdkClass> classes, List<float[]> vectors) throws IOException {
    this.classes = classes;
    this.vectors = vectors;
    // So small an index gets a graph only on request.
    var format = UnifiedGraphVectorsFormat.builder().tinySegmentThreshold(LEAST_GRAPH).build();
    var config =
        new IndexWriterConfig().setCodec(new UnifiedGraphCodec(format)).setRAMBufferSizeMB(128);
    try (var writer = new IndexWriter(directory, config)) {
      for (int row = 0; row < classes.size(); row++) {
        var doc = new Document();
        doc.add(new StoredField("row", row));
        IntervalVectorFields.of(
                "class", vectors.get(row), COSINE, classes.get(row).releases().interval())
            .forEach(doc::add);
        writer.addDocument(doc);
      }
    }
    reader = DirectoryReader.open(directory);
  }

  Answer search(
      float[] target,
      int k,
      Relation relation,
      Releases window,
      UnaryOperator<IntervalKnnQuery> options)
      throws IOException {
    List<SegmentProfile> profiles = new ArrayList<>();
    var query =
        IntervalKnnQuery.of("class", target, k, relation, window.interval(), null)
            .withProfiler(profiles::addAll);
    List<Hit> hits = new ArrayList<>();
    for (ScoreDoc hit : new IndexSearcher(reader).search(options.apply(query), k).scoreDocs) {
      int row = reader.storedFields().document(hit.doc).getField("row").numericValue().intValue();
      hits.add(new Hit(classes.get(row), hit.score));
    }
    return new Answer(
        hits,
        profiles.stream().mapToLong(SegmentProfile::vectorsScored).sum(),
        profiles.stream().mapToLong(SegmentProfile::edgesFollowed).sum());
  }

  /** Every class in that relation to the window, best first, found without the index. */
  List<Hit> scan(float[] target, Relation relation, Releases window) {
    return IntStream.range(0, classes.size())
        .filter(row -> relation.test(classes.get(row).releases().interval(), window.interval()))
        .mapToObj(row -> new Hit(classes.get(row), COSINE.compare(target, vectors.get(row))))
        .sorted(Comparator.comparingDouble(Hit::score).reversed())
        .toList();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
