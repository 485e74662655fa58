// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

/// The BLS12-381 precompiles of EIP-2537, on points in its encoding. All but the addition refuse a
/// point that is off the curve or outside the subgroup.
library Bls12381 {
    /// The order of G1 and G2, which is the modulus of the scalar field.
    uint256 internal constant ORDER =
        0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001;

    uint256 internal constant G1_SIZE = 128;
    uint256 internal constant G2_SIZE = 256;
    uint256 internal constant TERM_SIZE = G1_SIZE + 32;
    uint256 internal constant PAIR_SIZE = G1_SIZE + G2_SIZE;

    address private constant G1_ADD = address(0x0b);
    address private constant G1_MSM = address(0x0c);
    address private constant G2_MSM = address(0x0e);
    address private constant PAIRING = address(0x0f);

    error PrecompileFailed();

    function add(bytes memory p, bytes memory q) internal view returns (bytes memory) {
        return run(G1_ADD, bytes.concat(p, q), G1_SIZE);
    }

    function times(bytes memory p, uint256 scalar) internal view returns (bytes memory) {
        return sum(abi.encodePacked(p, scalar));
    }

    /// Each term is a point of G1 followed by its scalar.
    function sum(bytes memory terms) internal view returns (bytes memory) {
        return run(G1_MSM, terms, G1_SIZE);
    }

    function negateG2(bytes memory q) internal view returns (bytes memory) {
        return run(G2_MSM, abi.encodePacked(q, ORDER - 1), G2_SIZE);
    }

    /// Each pair is a point of G1 followed by one of G2.
    function productIsOne(bytes memory pairs) internal view returns (bool) {
        return abi.decode(run(PAIRING, pairs, 32), (bool));
    }

    /// Reverts on any failure. Were running out of gas to read as "false", gas estimation would
    /// settle on too little for a valid proof. A chain without the precompile answers nothing.
    function run(address precompile, bytes memory input, uint256 size)
        private
        view
        returns (bytes memory)
    {
        (bool succeeded, bytes memory output) = precompile.staticcall(input);
        require(succeeded && output.length == size, PrecompileFailed());
        return output;
    }
}
