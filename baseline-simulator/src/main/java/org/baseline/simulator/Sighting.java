package org.baseline.simulator;

/** Something that a schedule is meant to bring about now and then. */
public enum Sighting {
  FINAL_STEP,
  LOST_MESSAGE,
  LOST_RACE,
  CRASH,
  RESTORE,
  REORG,
  LIAR,
  REPLACED_ATTEMPT,
  WITHHELD_AGREEMENT,
  WITHDRAWN_STEP_ANCHORED,
  FORK_RECAPPED,
  OVERTURNED_RECORD
}
