package org.baseline.zk.step;

import java.util.List;
import org.baseline.zk.field.Fr;

/** Where an instance stands, in any format. The chain sees only its {@link #hash()}. */
public interface State {
  /** Known to the parties alone; it hides the rest. */
  Fr secret();

  Fr signersDigest();

  /** How many executions there have been. */
  int position();

  /** {@link Succession#START} before the first. */
  int lastStep();

  /** To each step's latest record; zero for a step that has not run. */
  List<Fr> commitments();

  /** Zero at the start. */
  Fr hash();

  /** Whether the move is allowed is for {@link Circuits} to say. */
  State after(Move move);

  /** The same instance before its first step. */
  State atStart();
}
