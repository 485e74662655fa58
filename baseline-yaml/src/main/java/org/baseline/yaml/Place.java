package org.baseline.yaml;

import org.baseline.localnet.LocalFailure;

/** Where something stands in a file. Lines and columns count from 1. */
record Place(String file, int line, int column) {
  /** A complaint in the form that editors can jump to. */
  String says(String problem) {
    return file + ":" + line + ":" + column + ": " + problem;
  }

  LocalFailure refusal(String problem) {
    return new LocalFailure(says(problem));
  }

  Place plusColumns(int columns) {
    return new Place(file, line, column + columns);
  }
}
