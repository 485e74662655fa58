/**
 * Tryton, over its JSON-RPC: a confirmed purchase goes out as an order, and an order comes in as a
 * sale.
 */
package org.baseline.delivery.tryton;
