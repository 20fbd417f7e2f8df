package io.luceneug.bench.paper;

import java.io.IOException;

/** The paper's seven experiments, in its order, and two that it lacks. */
public enum Experiment {
  DATA_SETS,
  QUERY_TYPES,
  WINDOW_LENGTHS,
  COST,
  K,
  SENSITIVITY,
  GROWTH,
  EDGE_BITS,
  ROUTES;

  /** Adds its sections to the report. */
  public void run(Study study) throws IOException {
    switch (this) {
      case DATA_SETS -> new Searches(study).byDataSet();
      case QUERY_TYPES -> new Searches(study).byQueryType();
      case WINDOW_LENGTHS -> new Searches(study).byWindowLength();
      case COST -> Cost.run(study);
      case K -> new Searches(study).byK();
      case SENSITIVITY -> Sensitivity.run(study);
      case GROWTH -> Growth.run(study);
      case EDGE_BITS -> new Ablations(study).edgeBits();
      case ROUTES -> new Ablations(study).routes();
    }
  }

  /** As typed on the command line: its number in the paper, if it has one. */
  @Override
  @SuppressWarnings("EnumOrdinal") // The order is the paper's.
  public String toString() {
    return switch (this) {
      case EDGE_BITS -> "bits";
      case ROUTES -> "routes";
      default -> Integer.toString(ordinal() + 1);
    };
  }
}
