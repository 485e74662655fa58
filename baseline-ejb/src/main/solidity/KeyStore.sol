// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

/// Keeps one verifying key as code, which is some thirty times cheaper to read than storage.
contract KeyStore {
    constructor(bytes memory key) {
        // The leading STOP keeps the key from ever being run.
        bytes memory code = bytes.concat(hex"00", key);
        assembly ("memory-safe") {
            return(add(code, 32), mload(code))
        }
    }
}
