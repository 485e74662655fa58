package org.baseline.workflow.deployment;

import java.util.UUID;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;

/** A workflow with its models, and where its keys and contracts are. The keys travel apart. */
@MessageType(opcode = Opcode.SYNC, name = "workflow")
record Offer(
    UUID deploymentId,
    Address deployer,
    int rosterVersion,
    Definition definition,
    Deployment.Keys keys,
    Deployment.Contracts contracts)
    implements AnyOffer {}
