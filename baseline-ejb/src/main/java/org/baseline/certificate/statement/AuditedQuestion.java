package org.baseline.certificate.statement;

import java.security.SecureRandom;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.Statement;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.step.Past;

/** A statement's circuit, with a key that is known to hide what it proves from. */
record AuditedQuestion(Fr challenge, Statement statement, ConstraintSystem system, ProvingKey key) {
  /** Throws {@link BadCertificate} unless the request is sound, and for this instance. */
  static AuditedQuestion of(Request request, History history) {
    Ask question = request.question();
    BadCertificate.unless(
        question.chain().equals(history.chain()),
        "it was made for the terms of another workflow, or of another version");
    BadCertificate.unless(
        question.signers() == null || question.signers().equals(history.start().signersDigest()),
        "it is about another instance");
    Statement statement = question.compiledFor(circuitsOf(history));
    ConstraintSystem system = statement.system();
    return new AuditedQuestion(request.challenge(), statement, system, request.auditedFor(system));
  }

  static ProcessCircuits circuitsOf(History history) {
    return (ProcessCircuits) history.blueprint().circuits();
  }

  /** Refuses if the statement has no proof in this state. */
  Answer answerIn(Past present) {
    statement
        .objectionIn(present)
        .ifPresent(
            objection -> {
              throw new Refusal(ErrorCode.RULE_BROKEN, "the statement has no answer: " + objection);
            });
    Proof proof = key.prove(system, statement.witness(present, challenge), new SecureRandom());
    return new Answer(
        challenge, present.state().signersDigest(), present.state().hash(), proof.toHex());
  }
}
