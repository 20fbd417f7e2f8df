package io.luceneug.embedded.disk;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/**
 * The files of an index as it was at one moment. They are all open, so they can be copied whatever
 * the writer does meanwhile. They need no commit, which a store in memory never makes.
 */
public final class SegmentFiles implements Closeable {
  private final SegmentInfos segments;
  private final Map<String, IndexInput> inputs = new HashMap<>();

  private SegmentFiles(SegmentInfos segments) {
    this.segments = segments;
  }

  /** Opens the files that have every change so far, for a commit with this manifest. */
  public static SegmentFiles open(IndexWriter writer, Manifest manifest) throws IOException {
    try (DirectoryReader reader =
        DirectoryReader.open(writer, /* applyAllDeletes= */ true, /* writeAllDeletes= */ true)) {
      var files = new SegmentFiles(((StandardDirectoryReader) reader).getSegmentInfos().clone());
      files.segments.setUserData(manifest.toUserData(), /* doIncrementVersion= */ false);
      try {
        for (String name : files.segments.files(/* includeSegmentsFile= */ false)) {
          files.inputs.put(name, writer.getDirectory().openInput(name, IOContext.DEFAULT));
        }
      } catch (Throwable e) {
        IOUtils.closeWhileHandlingException(files);
        throw e;
      }
      return files;
    }
  }

  /** Copies the files and commits them. A damaged one fails now, and not on the day of need. */
  public void commitTo(Directory target) throws IOException {
    for (Map.Entry<String, IndexInput> file : inputs.entrySet()) {
      IndexInput in = file.getValue();
      CodecUtil.checksumEntireFile(in);
      try (IndexOutput out = target.createOutput(file.getKey(), IOContext.DEFAULT)) {
        out.copyBytes(in, in.length());
      }
    }
    target.sync(inputs.keySet());
    segments.commit(target);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(inputs.values());
  }
}
