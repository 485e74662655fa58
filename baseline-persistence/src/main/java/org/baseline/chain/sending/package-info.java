/** Signs and stores transactions, and gets them mined. */
package org.baseline.chain.sending;
