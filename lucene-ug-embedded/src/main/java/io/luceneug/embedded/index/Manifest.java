package io.luceneug.embedded.index;

import io.luceneug.embedded.entry.Cesu8;
import io.luceneug.embedded.entry.IntervalKeys;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What each commit records about the store, as its user data.
 *
 * @param dimension of every embedding, or 0 before the first
 * @param hasWords whether the words of every text are indexed
 * @param journal the number of the journal that follows the commit
 * @param isCurrent whether it is committed, and in the version that this release writes
 */
record Manifest(
    @Nullable IntervalKeys keys, int dimension, boolean hasWords, long journal, boolean isCurrent) {
  /** Of the whole format: this record, the schema, the entries and the journal. */
  private static final String VERSION = "1.2";

  /** They differ from this one only in the fields that an {@link Upgrade} writes anew. */
  private static final Set<String> OLDER_VERSIONS = Set.of("1", "1.1");

  private static final String VERSION_KEY = "luceneug.store.version";
  private static final String DIMENSION_KEY = "luceneug.store.dimension";
  private static final String JOURNAL_KEY = "luceneug.store.journal";
  private static final String WORDS_KEY = "luceneug.store.words";
  private static final String START_KEY = "luceneug.store.start";
  private static final String END_KEY = "luceneug.store.end";

  /**
   * Reads the last commit's manifest, or returns that of a new store if there is no commit.
   *
   * @param keys that the caller asks for, or null for whichever the store has
   * @param place names the directory in errors
   * @throws IllegalArgumentException if the directory holds anything but a store with these keys
   */
  static Manifest read(Directory directory, @Nullable IntervalKeys keys, String place)
      throws IOException {
    if (!DirectoryReader.indexExists(directory)) {
      checkNothingIsAtRisk(directory, place);
      return new Manifest(keys, 0, false, 0, false);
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
    String start = data.get(START_KEY);
    String end = data.get(END_KEY);
    IntervalKeys stored =
        start == null || end == null ? null : new IntervalKeys(unescape(start), unescape(end));
    if (keys != null && !keys.equals(stored)) {
      throw new IllegalArgumentException(
          "%s holds a store that was made with %s, so it cannot be opened with %s; use a new directory"
              .formatted(place, stored == null ? "no interval" : stored, keys));
    }
    return new Manifest(
        stored,
        Integer.parseInt(data.get(DIMENSION_KEY)),
        Boolean.parseBoolean(data.get(WORDS_KEY)),
        Long.parseLong(data.get(JOURNAL_KEY)),
        version.equals(VERSION));
  }

  /** A new writer deletes whatever looks like a file of Lucene's. */
  private static void checkNothingIsAtRisk(Directory directory, String place) throws IOException {
    for (String name : directory.listAll()) {
      if (IndexFileNames.CODEC_FILE_PATTERN.matcher(name).matches()
          || name.startsWith(IndexFileNames.SEGMENTS)
          || name.startsWith(Journal.PREFIX)) {
        throw new IllegalArgumentException(
            "%s holds no store, and a new one could delete its file %s; choose an empty directory"
                .formatted(place, name));
      }
    }
  }

  Map<String, String> toUserData() {
    Map<String, String> data = new HashMap<>();
    data.put(VERSION_KEY, VERSION);
    data.put(DIMENSION_KEY, Integer.toString(dimension));
    data.put(WORDS_KEY, Boolean.toString(hasWords));
    data.put(JOURNAL_KEY, Long.toString(journal));
    if (keys != null) {
      data.put(START_KEY, escape(keys.start()));
      data.put(END_KEY, escape(keys.end()));
    }
    return data;
  }

  private static String escape(String key) {
    return HexFormat.of().formatHex(Cesu8.encode(key));
  }

  private static String unescape(String hex) {
    return Cesu8.decode(new BytesRef(HexFormat.of().parseHex(hex)));
  }
}
