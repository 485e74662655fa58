/** A workflow's rules and keys as one file, which the address of its Shield binds. */
package org.baseline.certificate.terms;
