package org.baseline.claims.model;

import org.baseline.platform.CamelCase;

/** The kinds of evidence that the API names. This engine gathers those that an EVM chain has. */
@CamelCase
public enum EvidenceType {
  ACCOUNT_BALANCE,
  TOKEN_SUPPLY,
  TOKEN_METADATA,
  TRANSFER_EVENT,
  POOL_RESERVES,
  PROGRAM_DATA,
  CONTRACT_CODE,
  TX_RECEIPT,
  SOCIAL_POST,
  SOCIAL_ENGAGEMENT,
  DEX_SCREENER_DATA
}
