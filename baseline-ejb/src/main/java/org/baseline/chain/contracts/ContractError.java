package org.baseline.chain.contracts;

import java.util.Arrays;
import java.util.Optional;

/** The errors with which our contracts revert, in words. */
public enum ContractError {
  MALFORMED_STEP("MalformedStep", "the step is malformed"),
  COMMITMENT_IS_NOT_NEXT_STATE("CommitmentIsNotNextState", "the commitment is not the next state"),
  NOT_THE_LAST_STATE("NotTheLastState", "the step does not follow its instance's last state"),
  WRONG_SIGNERS("WrongSigners", "the step is not signed by exactly its instance's signers"),
  INVALID_PROOF("InvalidProof", "the proof is not valid"),
  TREE_FULL("TreeFull", "the Shield's tree is full"),
  UNSUPPORTED_HEIGHT("UnsupportedHeight", "a tree's height is from 1 to 32"),
  MALFORMED_KEYS("MalformedKeys", "the verifying keys are malformed"),
  MALFORMED_PROOF("MalformedProof", "the proof is malformed"),
  UNKNOWN_STEP("UnknownStep", "the workflow has no such step"),
  INPUT_OUTSIDE_FIELD("InputOutsideField", "a public input is outside the scalar field"),
  PRECOMPILE_FAILED("PrecompileFailed", "a point is not in its group, or the gas ran out"),
  UNKNOWN_KEY("UnknownKey", "the verifying key is not the workflow's for that circuit"),
  FROZEN("Frozen", "a party gave notice, and the period of notice has ended"),
  NOT_A_SIGNER("NotASigner", "the notice is not signed by one of its instance's signers"),
  ALREADY_REGISTERED("AlreadyRegistered", "the organization is already registered"),
  NOT_REGISTERED("NotRegistered", "the organization is not registered"),
  NOT_AUTHORIZED("NotAuthorized", "the organization has not authorized this entry"),
  ALREADY_MINTED("AlreadyMinted", "the token is already minted"),
  NOT_HELD_BY_ISSUER("NotHeldByIssuer", "the token is sold, or not minted"),
  NOT_SIGNED_BY_ISSUER("NotSignedByIssuer", "the token's issuer has not signed this"),
  SALE_EXPIRED("SaleExpired", "the time for the sale has passed"),
  INVALID_RECEIVER("ERC721InvalidReceiver", "address", "that address cannot take an ERC-721 token");

  private final String selector;
  private final String explanation;

  ContractError(String name, String explanation) {
    this(name, "", explanation);
  }

  ContractError(String name, String parameters, String explanation) {
    this.selector = Abi.selector(name + "(" + parameters + ")");
    this.explanation = explanation;
  }

  public static Optional<ContractError> in(String revertData) {
    return Arrays.stream(values()).filter(e -> revertData.contains(e.selector)).findFirst();
  }

  public String explanation() {
    return explanation;
  }
}
