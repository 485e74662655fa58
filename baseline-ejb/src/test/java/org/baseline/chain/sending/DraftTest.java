package org.baseline.chain.sending;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.baseline.chain.contracts.Creation;
import org.baseline.chain.rpc.Call;
import org.baseline.vault.OrganizationKeys;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Credentials;

class DraftTest {
  private static final BigInteger CAP = BigInteger.valueOf(1000);

  @Test
  void storedTransactionGivesBackItsDraft() {
    var draft =
        new Draft(31_337, new Call(Creation.DEPLOYER, "0x00ff"), BigInteger.TEN, fees(9, 2));

    String signed = draft.sign(5, Credentials.create(OrganizationKeys.generate().identity()));

    assertThat(Draft.of(signed)).isEqualTo(draft);
  }

  @Test
  void feesNeverPassTheCap() {
    assertThat(suggested(100, 3)).isEqualTo(fees(203, 3));
    assertThat(suggested(900, 3)).isEqualTo(fees(1000, 3));
    assertThat(suggested(900, 5000)).isEqualTo(fees(1000, 1000));
    assertThat(fees(900, 3).raised(suggested(100, 3), CAP)).isEmpty();
  }

  @Test
  void replacementRaisesBothFeesOrFollowsTheMarket() {
    assertThat(fees(200, 0).raised(suggested(10, 0), CAP)).contains(fees(226, 1));
    assertThat(fees(200, 8).raised(suggested(300, 50), CAP)).contains(fees(650, 50));
  }

  private static Fees suggested(long baseFee, long priority) {
    return Fees.suggested(BigInteger.valueOf(baseFee), BigInteger.valueOf(priority), CAP);
  }

  private static Fees fees(long maximum, long priority) {
    return new Fees(BigInteger.valueOf(maximum), BigInteger.valueOf(priority));
  }
}
