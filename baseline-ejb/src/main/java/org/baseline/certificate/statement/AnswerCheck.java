package org.baseline.certificate.statement;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.ArrayList;
import java.util.List;
import org.baseline.certificate.instance.Anchored;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.instance.HeadReport;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.Section;
import org.baseline.certificate.reading.Verdict;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.process.Statement;
import tools.jackson.databind.JsonNode;

/**
 * Checks an answer against the asker's own request. A prover can make up any state, so a proof says
 * nothing until the chain has borne out that the state is the instance's.
 */
public final class AnswerCheck {
  private final Ask question;
  private final Answer answer;

  /** Throws {@link BadCertificate} unless its proof holds for this request. */
  public AnswerCheck(JsonNode document, Request request) {
    question = request.question();
    answer = Answer.FORMAT.read(document);
    unless(answer.challenge().equals(request.challenge()), "it answers another request");
    unless(
        question.signers() == null || question.signers().equals(answer.signers()),
        "it is about another instance than the request");
    try {
      unless(
          request
              .provingKey()
              .read(ProvingKey::readVerifyingKey)
              .verifies(
                  Proof.fromHex(answer.proof()),
                  Statement.publicInputs(answer.state(), answer.signers(), answer.challenge())),
          "its proof does not hold");
    } catch (IllegalArgumentException e) {
      throw new BadCertificate(String.valueOf(e.getMessage()));
    }
  }

  public Verdict verdictOn(ChainView chain) {
    Anchored anchored = Anchored.read(question.chain().on(chain.evm()), answer.signers());
    var head = new HeadReport(anchored, answer.state(), chain.confirmations());
    var opening = new ArrayList<>(List.of(verdictOf(head)));
    head.warning().ifPresent(opening::add);
    anchored
        .notice()
        .map(given -> HeadReport.warningOf("a party", given.endsAt(), given.isOver()))
        .ifPresent(opening::add);
    return new Verdict(
        head.place() == Anchored.Place.HEAD && anchored.notice().isEmpty(),
        Section.after(
            opening,
            List.of(
                statement(),
                new Section("Instance", question.chain().linesWith(answer.signers())),
                head.checkedSteps(),
                Section.listing("Not checked", unchecked()))));
  }

  private static String verdictOf(HeadReport head) {
    return switch (head.place()) {
      case ABSENT, SHALLOW -> "The answer is NOT CONFIRMED by the chain.";
      case PASSED -> "The answer is OUTDATED: the statement was true, and may no longer be.";
      // Once the Shield takes no more steps, the parties can settle only outside it.
      case HEAD ->
          head.anchored().notice().isPresent()
              ? "The statement is true on chain, but a party has given NOTICE."
              : "The statement is true.";
    };
  }

  private Section statement() {
    var lines = new ArrayList<>(List.of(question.shown(), "asked at " + question.askedAt()));
    if (question.maxItems() != null) {
      lines.add("of lists with at most " + Section.count(question.maxItems(), "item"));
    }
    return new Section("Statement", lines);
  }

  private List<String> unchecked() {
    return List.of(
        question.signers() == null
            ? "WHOSE INSTANCE THIS IS. The request names none, and anyone can make one up. Compare"
                + " the signers with those of an exit proof, or ask with --about."
            : "Who the parties are, and the workflow's keys: verify the exit proof that you asked"
                + " about.",
        "That the request is the file that you made. Whoever made its keys can forge an answer.",
        "That the records which it reads obey their finality rules. An exit proof that shows them"
            + " says so.",
        HeadReport.OFF_CHAIN);
  }
}
