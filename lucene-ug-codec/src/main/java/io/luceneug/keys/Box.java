package io.luceneug.keys;

import java.util.List;

/** The keys that two windows of opposite relations both admit. */
record Box(Window within, Window contains) implements Region {
  @Override
  public List<Window> windows() {
    return List.of(within, contains);
  }

  @Override
  public boolean unbounded() {
    return false;
  }

  @Override
  public int admitted(long key) {
    return within.admitted(key) & contains.admitted(key);
  }

  @Override
  public boolean admitsAll(long low, long high) {
    return within.admitsAll(low, high) && contains.admitsAll(low, high);
  }

  @Override
  public boolean admitsAny(long low, long high) {
    return within.admitsAny(low, high) && contains.admitsAny(low, high);
  }
}
