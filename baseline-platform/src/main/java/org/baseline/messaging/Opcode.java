package org.baseline.messaging;

/** The Baseline Protocol's classes of message. */
public enum Opcode {
  JOIN,
  SYNC,
  BLINE
}
