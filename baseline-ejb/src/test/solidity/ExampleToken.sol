// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// A token for tests of claims. The holder of the first amount is address 0x1001, and so on.
contract ExampleToken is ERC20 {
    constructor(uint256[] memory amounts) ERC20("Token XYZ", "XYZ") {
        for (uint160 i = 0; i < amounts.length; ++i) {
            _mint(address(0x1001 + i), amounts[i]);
        }
    }
}
