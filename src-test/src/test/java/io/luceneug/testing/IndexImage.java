package io.luceneug.testing;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** The files of a one-segment index as arrays, from which damaged copies are made. */
public final class IndexImage {
  private final Map<String, byte[]> files = new TreeMap<>();

  /** Indexes the rows, without a compound file. */
  public IndexImage(UnifiedGraphVectorsFormat format, List<Row> rows) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(new UnifiedGraphCodec(format)).setUseCompoundFile(false);
    try (TestIndex index = new TestIndex(new ByteBuffersDirectory(), VectorField.CLIP, config)) {
      index.addSegment(rows);
      index.writer().commit();
      for (String name : index.directory().listAll()) {
        try (IndexInput input = index.directory().openInput(name, IOContext.READONCE)) {
          byte[] bytes = new byte[(int) input.length()];
          input.readBytes(bytes, 0, bytes.length);
          files.put(name, bytes);
        }
      }
    }
  }

  /** Returns a copy of the file with this extension. */
  public byte[] file(String extension) {
    return files.get("_0_UnifiedGraph_0." + extension).clone();
  }

  /** Returns a file without its header and footer, which depend on the segment's random id. */
  public byte[] body(String extension) throws IOException {
    byte[] file = file(extension);
    IndexInput input =
        new ByteBuffersIndexInput(
            new ByteBuffersDataInput(List.of(ByteBuffer.wrap(file))), extension);
    return Arrays.copyOfRange(
        file, CodecUtil.readIndexHeader(input).length, file.length - CodecUtil.footerLength());
  }

  /** Returns a copy of the index in which the file with this extension has other contents. */
  public Directory with(String extension, byte[] contents) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      byte[] bytes = file.getKey().endsWith("." + extension) ? contents : file.getValue();
      try (IndexOutput output = directory.createOutput(file.getKey(), IOContext.DEFAULT)) {
        output.writeBytes(bytes, bytes.length);
      }
    }
    return directory;
  }

  /** Makes the file's last eight bytes the checksum of the rest, so that damage goes unnoticed. */
  public static byte[] repairChecksum(byte[] file) {
    if (file.length >= Long.BYTES) {
      CRC32 checksum = new CRC32();
      checksum.update(file, 0, file.length - Long.BYTES);
      ByteBuffer.wrap(file).putLong(file.length - Long.BYTES, checksum.getValue());
    }
    return file;
  }
}
