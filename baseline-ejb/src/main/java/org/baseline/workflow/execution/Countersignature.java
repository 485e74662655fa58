package org.baseline.workflow.execution;

import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** A party's yes, sent to the proposer alone. */
@MessageType(opcode = Opcode.BLINE, name = "countersignature")
record Countersignature(Attempt attempt, String signature) implements Message {}
