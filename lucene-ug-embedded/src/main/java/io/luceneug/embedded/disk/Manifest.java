package io.luceneug.embedded.disk;

import io.luceneug.embedded.entry.Cesu8;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.schema.Setup;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What each commit records about the store, as its user data.
 *
 * @param dimension of every embedding, or 0 before the first
 * @param journal the number of the journal that follows the commit
 * @param isCurrent whether it is committed, and in the version that this release writes
 */
public record Manifest(Setup setup, int dimension, long journal, boolean isCurrent) {
  /** Of the whole format: this record, the schema, the entries and the journal. */
  private static final String VERSION = "1.2";

  /** Their entries differ from this one's only in fields that can be indexed anew. */
  private static final Set<String> OLDER_VERSIONS = Set.of("1", "1.1");

  private static final String VERSION_KEY = "luceneug.store.version";
  private static final String DIMENSION_KEY = "luceneug.store.dimension";
  private static final String JOURNAL_KEY = "luceneug.store.journal";
  private static final String WORDS_KEY = "luceneug.store.words";
  private static final String START_KEY = "luceneug.store.start";
  private static final String END_KEY = "luceneug.store.end";
  private static final String TENANT_KEY = "luceneug.store.tenant";
  private static final String HISTORY_KEY = "luceneug.store.history";
  private static final String MODEL_KEY = "luceneug.store.model";

  /**
   * Reads the last commit's manifest, or returns that of a new store if there is no commit.
   *
   * @param ifNew the setup of a new store
   * @param place names the directory in errors
   * @throws IllegalArgumentException if the directory holds anything but a store
   */
  public static Manifest read(Directory directory, Setup ifNew, String place) throws IOException {
    Backup.checkFinished(directory, place);
    if (!DirectoryReader.indexExists(directory)) {
      checkNothingIsAtRisk(directory, place);
      return new Manifest(ifNew, 0, 0, false);
    }
    Map<String, String> data = SegmentInfos.readLatestCommit(directory).getUserData();
    String version = data.get(VERSION_KEY);
    if (version == null) {
      throw new IllegalArgumentException(
          place + " holds a Lucene index that is not an embedding store; choose another directory");
    }
    if (!version.equals(VERSION) && !OLDER_VERSIONS.contains(version)) {
      throw new IllegalArgumentException(
          "%s holds a store of format version %s, and this release reads up to %s; use a newer one"
              .formatted(place, version, VERSION));
    }
    return new Manifest(
        readSetup(data),
        Integer.parseInt(data.get(DIMENSION_KEY)),
        Long.parseLong(data.get(JOURNAL_KEY)),
        version.equals(VERSION));
  }

  private static Setup readSetup(Map<String, String> data) {
    String start = readText(data, START_KEY);
    String end = readText(data, END_KEY);
    return new Setup(
        new MetadataKeys(
            start == null || end == null ? null : new IntervalKeys(start, end),
            readText(data, TENANT_KEY),
            readText(data, HISTORY_KEY)),
        Boolean.parseBoolean(data.get(WORDS_KEY)),
        readText(data, MODEL_KEY));
  }

  /** A new writer deletes whatever looks like a file of Lucene's. */
  private static void checkNothingIsAtRisk(Directory directory, String place) throws IOException {
    for (String name : directory.listAll()) {
      // A crash before a new store's first commit leaves its journal, which is empty.
      boolean isUnusedJournal =
          name.equals(Journal.PREFIX + Journal.FIRST) && directory.fileLength(name) == 0;
      if (StoreDirectory.isOfAStore(name) && !isUnusedJournal) {
        throw new IllegalArgumentException(
            "%s holds no store, and a new one could delete its file %s; choose an empty directory"
                .formatted(place, name));
      }
    }
  }

  public Map<String, String> toUserData() {
    Map<String, String> data = new HashMap<>();
    data.put(VERSION_KEY, VERSION);
    data.put(DIMENSION_KEY, Integer.toString(dimension));
    data.put(WORDS_KEY, Boolean.toString(setup.hasWords()));
    data.put(JOURNAL_KEY, Long.toString(journal));
    IntervalKeys interval = setup.keys().interval();
    if (interval != null) {
      writeText(data, START_KEY, interval.start());
      writeText(data, END_KEY, interval.end());
    }
    writeText(data, TENANT_KEY, setup.keys().tenant());
    writeText(data, HISTORY_KEY, setup.keys().version());
    writeText(data, MODEL_KEY, setup.modelName());
    return data;
  }

  /** Lucene's own strings would not keep an unpaired surrogate. */
  private static void writeText(Map<String, String> data, String key, @Nullable String text) {
    if (text != null) {
      data.put(key, HexFormat.of().formatHex(Cesu8.encode(text)));
    }
  }

  private static @Nullable String readText(Map<String, String> data, String key) {
    String hex = data.get(key);
    return hex == null ? null : Cesu8.decode(new BytesRef(HexFormat.of().parseHex(hex)));
  }
}
