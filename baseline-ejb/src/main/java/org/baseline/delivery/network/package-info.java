/** Connections to addresses that a user chose, held to what the operator allows. */
package org.baseline.delivery.network;
