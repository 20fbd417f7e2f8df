package io.luceneug.embedded;

import static io.luceneug.embedded.Arguments.given;
import static io.luceneug.embedded.Arguments.notBlank;

import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.schema.Setup;
import io.luceneug.embedded.search.Similarity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Gathers and checks what the adapters' builders have in common. Those tell what each means. */
public final class StoreSettings {
  private @Nullable Path directory;
  private @Nullable IntervalKeys keys;
  private @Nullable String tenantKey;
  private @Nullable String versionKey;
  private @Nullable String modelName;
  private double halfLife;
  private @Nullable DoubleSupplier now;
  private boolean decayFromStart;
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

  public void tenantKey(String key) {
    tenantKey = notBlank(key, "tenantKey");
  }

  public void versionKey(String key) {
    versionKey = notBlank(key, "versionKey");
  }

  public void modelName(String name) {
    modelName = notBlank(name, "modelName");
  }

  public void decay(Duration halfLife) {
    double millis = given(halfLife, "halfLife").toSeconds() * 1e3 + halfLife.toNanosPart() / 1e6;
    decay(millis, System::currentTimeMillis);
  }

  public void decay(double halfLife, DoubleSupplier now) {
    if (!(halfLife > 0 && Double.isFinite(halfLife))) {
      throw new IllegalArgumentException("halfLife must be positive and finite, got " + halfLife);
    }
    this.now = given(now, "now");
    this.halfLife = halfLife;
  }

  public void decayFromStart(boolean fromStart) {
    decayFromStart = fromStart;
  }

  public void hybrid(boolean hybrid) {
    this.hybrid = hybrid;
  }

  public EmbeddedStore open(Similarity similarity) {
    if (now != null && keys == null) {
      throw new IllegalStateException("a decay needs interval(startKey, endKey), to tell an age");
    }
    if (decayFromStart && now == null) {
      throw new IllegalStateException("decayFromStart needs a decay, to tell the half-life");
    }
    Ageing ageing = now == null ? null : new Ageing(halfLife, decayFromStart, now, null, false);
    var setup = new Setup(new MetadataKeys(keys, tenantKey, versionKey), hybrid, modelName);
    return new EmbeddedStore(
        EntryIndex.open(directory, setup), new Searching(similarity, hybrid, ageing, null));
  }
}
