/** Gives the notice that ends an instance of format 2, and tells of those that the chain holds. */
package org.baseline.chain.notice;
