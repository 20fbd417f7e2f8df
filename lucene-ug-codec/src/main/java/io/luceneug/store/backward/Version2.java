package io.luceneug.store.backward;

import io.luceneug.store.FieldEntry;
import io.luceneug.store.FieldFormat;
import io.luceneug.store.MetaInput;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;

/** Reads the metadata of version 2, which is today's without landmarks and partitions. */
public final class Version2 {
  public static final int VERSION = 2;

  private Version2() {}

  public static FieldEntry readField(MetaInput meta, FieldInfo info) throws IOException {
    return FieldFormat.readUpToPartitions(meta, info, /* hasLandmarks= */ false);
  }
}
