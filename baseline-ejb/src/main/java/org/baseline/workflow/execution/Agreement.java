package org.baseline.workflow.execution;

import java.util.List;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** The proposer has signed last; here are all the signatures. */
@MessageType(opcode = Opcode.BLINE, name = "agreement")
record Agreement(Attempt attempt, List<Signature> signatures) implements Message {}
