package io.luceneug.embedded.condition;

/** What a condition says of an entry. */
public enum Verdict {
  ACCEPTED,
  REFUSED,
  /** It met a value of the wrong type. No negation accepts the entry, and no later part sees it. */
  FAILED;

  public static Verdict of(boolean accepted) {
    return accepted ? ACCEPTED : REFUSED;
  }
}
