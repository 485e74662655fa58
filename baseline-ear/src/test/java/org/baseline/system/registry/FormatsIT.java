package org.baseline.system.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.baseline.messaging.formats.Formats;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Rogue;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
@OnTheSecondNetwork
class FormatsIT {
  private static final Formats LATER =
      new Formats(Map.of("circuit", List.of(7), "protocol", List.of(1, 2, 3, 4)));

  @Test
  void membersFormatsFollowItsReleaseAndDecideWhatMayBeDeployed() throws Exception {
    Party buyer = TestNetwork.buyer().newOrganization("Careful Buyer");
    try (var partner = new Rogue(buyer).join()) {
      assertThat(formatsShown(partner)).containsExactly(Formats.OURS, Formats.OURS);

      partner.chain.state(partner.keys, LATER);
      awaitShown(partner, LATER);
      Flow draft = Flow.draft(partner.workgroup.id(), List.of(buyer), Step.counting("order"));

      assertThat(buyer.api().post(draft.path() + "/deploy").expect(409).text("message"))
          .isEqualTo("the node of Rogue does not know circuit format 1");
      assertThat(Flow.status(draft.read(buyer))).isEqualTo("draft");

      partner.chain.state(partner.keys, Formats.UNSTATED);
      awaitShown(partner, Formats.UNSTATED);
      buyer.api().post(draft.path() + "/deploy").expect(202);
      partner.hear("SYNC/workflow", draft.id());
    }
  }

  private static void awaitShown(Rogue partner, Formats wanted) {
    Waiting.eventually(
        () -> assertThat(formatsShown(partner)).containsExactly(Formats.OURS, wanted));
  }

  private static List<Formats> formatsShown(Rogue partner) {
    return partner
        .honest
        .api()
        .get("/workgroups/" + partner.workgroup.id())
        .expect(200)
        .json()
        .path("participants")
        .valueStream()
        .map(member -> Formats.read(member.path("formats")))
        .toList();
  }
}
