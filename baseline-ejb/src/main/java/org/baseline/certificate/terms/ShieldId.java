package org.baseline.certificate.terms;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Address;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.zk.field.Fr;

/**
 * Where a workflow's contract stands.
 *
 * @param id the chain's
 */
public record ShieldId(long id, Address shield) {
  public ShieldId {
    if (id < 0) {
      throw new IllegalArgumentException("a chain's id is not negative");
    }
  }

  public static ShieldId of(LiveWorkflow workflow) {
    return new ShieldId(workflow.contracts().chainId(), workflow.contracts().shield());
  }

  /** Throws {@link BadCertificate} unless the endpoint is of this chain, and has the contract. */
  public ShieldContract on(Evm evm) {
    long chainId = evm.chainId();
    BadCertificate.unless(chainId == id, "it is for chain " + id + ", not " + chainId);
    var contract = new ShieldContract(evm, shield);
    BadCertificate.unless(contract.exists(), "the chain has no Shield at " + shield);
    return contract;
  }

  public List<String> lines() {
    return List.of("chain    " + id, "Shield   " + shield);
  }

  /** With the signers' digest, the only name of an instance that its parties have signed. */
  public List<String> linesWith(Fr signersDigest) {
    return Stream.concat(lines().stream(), Stream.of("signers  " + signersDigest.toHex())).toList();
  }
}
