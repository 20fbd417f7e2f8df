package io.luceneug.embedded.condition;

/** How a {@link Condition.Comparison} holds an entry's value against its own. */
public enum Operator {
  EQUAL,
  /** Differs from {@link #EQUAL} in its number of values, and in how it reads a UUID's string. */
  IN,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST,
  CONTAINS;

  /** Whether it orders values. */
  public boolean isBound() {
    return isLowerBound() || this == LESS || this == AT_MOST;
  }

  public boolean isLowerBound() {
    return this == GREATER || this == AT_LEAST;
  }

  /** Whether a bound admits a value that compares so to its own. */
  public boolean admits(int order) {
    return order == 0 ? this == AT_MOST || this == AT_LEAST : (order > 0) == isLowerBound();
  }

  /** Returns the bound that admits what this one does not. */
  public Operator opposite() {
    return switch (this) {
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case GREATER -> AT_MOST;
      case AT_LEAST -> LESS;
      case EQUAL, IN, CONTAINS -> throw new AssertionError(this + " is not a bound");
    };
  }
}
