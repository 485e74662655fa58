package org.baseline.receivable;

import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Address;

/**
 * Finds the tokens that moved between two final blocks. An endpoint can leave events out, so they
 * count only if there are as many as the contract has counted.
 */
final class MoveFinder {
  /** Most faults pass, and giving up costs a call for each of the node's receivables. */
  static final int TRIES = 3;

  private int failures;

  /**
   * Their issuers, or empty if any token may have moved. Throws {@link ChainUnavailable} while
   * another try may tell more.
   *
   * @param logRange the most blocks whose events are worth reading
   */
  Optional<List<Address>> between(MoveCount earlier, MoveCount later, Evm evm, long logRange) {
    if (!evm.isCanonical(earlier.block())) {
      return Optional.empty();
    }
    if (later.moves() == earlier.moves()) {
      return Optional.of(List.of());
    }
    if (later.block().number() - earlier.block().number() > logRange) {
      return Optional.empty();
    }
    try {
      List<Address> moved = allMoves(earlier, later, new ReceivablesContract(evm));
      failures = 0;
      return Optional.of(moved);
    } catch (ChainUnavailable failure) {
      if (++failures < TRIES) {
        throw failure;
      }
      failures = 0;
      return Optional.empty();
    }
  }

  private static List<Address> allMoves(
      MoveCount earlier, MoveCount later, ReceivablesContract contract) {
    long counted = later.moves() - earlier.moves();
    List<Address> moved = contract.movesIn(earlier.block().number() + 1, later.block().number());
    if (moved.size() != counted) {
      throw new ChainUnavailable(
          "the chain's RPC gives %d of %d transfers of tokens".formatted(moved.size(), counted));
    }
    return moved;
  }
}
