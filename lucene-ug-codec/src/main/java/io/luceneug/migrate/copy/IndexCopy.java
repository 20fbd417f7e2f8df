package io.luceneug.migrate.copy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;

/** Writes each converted segment of a source to a target, and commits once, at the end. */
public record IndexCopy(
    Conversion conversion, Codec codec, Executor executor, DoubleConsumer progress) {
  public void run(Directory source, Directory target) throws IOException {
    checkEmpty(target);
    // This reader shows soft-deleted documents as live, so they are copied, with their mark.
    try (DirectoryReader reader = DirectoryReader.open(source)) {
      FieldInfos fields = FieldInfos.getMergedFieldInfos(reader);
      if (reader.maxDoc() > 0) {
        conversion.check(reader, fields, codec);
      }
      try (var writer = new IndexWriter(target, config(reader, fields))) {
        long copied = 0;
        for (LeafReaderContext leaf : reader.leaves()) {
          progress.accept((double) copied / Math.max(1, reader.numDocs()));
          var segment = (CodecReader) leaf.reader();
          writer.addIndexes(new ConvertedSegment(segment, conversion.view(segment, fields)));
          copied += segment.numDocs();
        }
        progress.accept(1);
        writer.setLiveCommitData(reader.getIndexCommit().getUserData().entrySet());
        writer.commit();
      }
    }
  }

  // IndexWriter would delete any file there whose name looks like one of Lucene's.
  private static void checkEmpty(Directory target) throws IOException {
    List<String> files =
        Stream.of(target.listAll())
            .filter(name -> !name.equals(IndexWriter.WRITE_LOCK_NAME))
            .toList();
    if (!files.isEmpty()) {
      throw new IllegalArgumentException(
          "the target already holds files, such as \""
              + files.getFirst()
              + "\"; migrate into an empty directory");
    }
  }

  private IndexWriterConfig config(DirectoryReader source, FieldInfos fields) {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setCommitOnClose(false)
            .setCodec(codec)
            .setSoftDeletesField(fields.getSoftDeletesField())
            .setParentField(fields.getParentField())
            // A merge would build graphs twice, reorder documents and drop soft-deleted ones.
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMergeScheduler(
                new SerialMergeScheduler() {
                  @Override
                  public Executor getIntraMergeExecutor(MergePolicy.OneMerge merge) {
                    return executor;
                  }
                });
    if (!source.leaves().isEmpty()) {
      LeafMetaData first = source.leaves().getFirst().reader().getMetaData();
      config.setIndexCreatedVersionMajor(first.createdVersionMajor());
      if (first.sort() != null) {
        config.setIndexSort(first.sort());
      }
    }
    return config;
  }
}
