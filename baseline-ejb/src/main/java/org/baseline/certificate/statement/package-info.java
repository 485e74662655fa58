/** An outsider's request to have a statement proved, and a party's answer. */
package org.baseline.certificate.statement;
