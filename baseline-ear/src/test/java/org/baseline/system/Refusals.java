package org.baseline.system;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.localnet.Reply;

final class Refusals {
  private Refusals() {}

  static void assertRefused(Reply reply, int status, String cause) {
    assertThat(reply.expect(status).text("message")).contains(cause);
  }
}
