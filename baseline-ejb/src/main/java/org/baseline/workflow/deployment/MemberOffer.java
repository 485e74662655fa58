package org.baseline.workflow.deployment;

import java.util.UUID;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/**
 * A workflow of format 2, from its deployer to one member, which then fetches the keys.
 *
 * @param rosterVersion one in which both are members
 */
@MessageType(opcode = Opcode.SYNC, name = "workflow-offer", since = 3)
record MemberOffer(
    UUID deploymentId,
    int rosterVersion,
    Definition definition,
    Deployment.Keys keys,
    Deployment.Contracts contracts)
    implements AnyOffer {}
