package org.baseline.certificate.instance;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** The parties of an instance, with the one-time keys that its secret gives them. */
public final class Signers {
  private final List<Party> parties;
  private final Fr secret;
  private final List<Address> oneTime;

  public Signers(List<Party> parties, Fr secret) {
    this.parties = parties;
    this.secret = secret;
    oneTime =
        parties.stream()
            .map(party -> OneTimeSigners.addressOf(party.checkedKey(), secret))
            .toList();
  }

  public Fr digest() {
    return OneTimeSigners.digest(oneTime);
  }

  public void checkIdentities(Address issuer, UUID workflowId, UUID instanceId) {
    unless(
        parties.stream().map(Party::address).anyMatch(issuer::equals),
        "its issuer is not one of its parties");
    unless(Set.copyOf(oneTime).size() == oneTime.size(), "it names a party twice");
    unless(
        Sha256.uuid(workflowId, secret.toHex()).equals(instanceId),
        "the instance's id does not follow from its workflow and its secret");
  }

  /** Takes the signatures in the order of the parties. */
  public void checkSignatures(String of, List<String> signatures, Transition transition) {
    unless(signatures.size() == oneTime.size(), of + " needs each party's signature");
    for (int i = 0; i < oneTime.size(); i++) {
      unless(
          transition.signer(signatures.get(i)).filter(oneTime.get(i)::equals).isPresent(),
          of + " was not signed by " + IssuerText.name(parties.get(i).name()));
    }
  }

  /**
   * The party behind the Shield's notice, if there is one.
   *
   * @param claimed who the file says gave it
   */
  public Optional<Address> giverOf(Optional<GivenNotice> notice, @Nullable Address claimed) {
    Optional<Address> giver = notice.map(given -> partyBehind(given.signer()));
    unless(
        claimed == null || giver.equals(Optional.of(claimed)),
        "the Shield has no notice from the party that it names");
    return giver;
  }

  private Address partyBehind(Address signer) {
    if (!oneTime.contains(signer)) {
      throw new ChainUnavailable("the endpoint has a notice from no party");
    }
    return parties.get(oneTime.indexOf(signer)).address();
  }
}
