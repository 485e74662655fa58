package org.baseline.registry;

import java.util.List;
import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.broker.GuestLogin;
import org.baseline.platform.Address;

/** The founder's word on who belongs, with the logins that members need to reach each other. */
@MessageType(opcode = Opcode.JOIN, name = "roster")
record RosterUpdate(
    UUID workgroupId, Workgroup.Profile profile, Roster roster, List<BrokerLogin> brokerLogins)
    implements Message {

  record BrokerLogin(Address member, GuestLogin login) {}
}
