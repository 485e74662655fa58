/** Trade documents between two companies, and a real ERP at each end. */
package org.baseline.system.trade;
