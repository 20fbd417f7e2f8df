package io.luceneug.embedded;

import static io.luceneug.embedded.Arguments.given;

import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.search.Similarity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Gathers and checks what the adapters' builders have in common. Those tell what each means. */
public final class StoreSettings {
  private @Nullable Path directory;
  private @Nullable IntervalKeys keys;
  private Searching.@Nullable Ageing ageing;
  private boolean hybrid;

  public void directory(Path directory) {
    this.directory = given(directory, "directory");
  }

  public void interval(String startKey, String endKey) {
    if (given(startKey, "startKey").isBlank() || given(endKey, "endKey").isBlank()) {
      throw new IllegalArgumentException("an interval's keys cannot be blank");
    }
    keys = new IntervalKeys(startKey, endKey);
  }

  public void decay(Duration halfLife) {
    double millis = given(halfLife, "halfLife").toSeconds() * 1e3 + halfLife.toNanosPart() / 1e6;
    decay(millis, System::currentTimeMillis);
  }

  public void decay(double halfLife, DoubleSupplier now) {
    if (!(halfLife > 0 && Double.isFinite(halfLife))) {
      throw new IllegalArgumentException("halfLife must be positive and finite, got " + halfLife);
    }
    ageing = new Searching.Ageing(halfLife, given(now, "now"));
  }

  public void hybrid(boolean hybrid) {
    this.hybrid = hybrid;
  }

  public EmbeddedStore open(Similarity similarity) {
    if (ageing != null && keys == null) {
      throw new IllegalStateException("a decay needs interval(startKey, endKey), to tell an age");
    }
    return new EmbeddedStore(
        EntryIndex.open(directory, keys, hybrid), new Searching(similarity, hybrid, ageing, null));
  }
}
