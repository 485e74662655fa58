package org.baseline.certificate.statement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.ProcessSpecimen.BUYER;
import static org.baseline.certificate.Tampering.changed;
import static org.baseline.certificate.Tampering.fieldsOf;
import static org.baseline.certificate.Tampering.passes;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.function.BiPredicate;
import org.baseline.certificate.ProcessSpecimen;
import org.baseline.certificate.ProcessSpecimen.Taken;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.TestChain;
import org.baseline.platform.Refusal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Past;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A request and its answer, with no node, against a real Shield. */
@Tag("slow")
class AnswerCheckTest {
  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final ProcessSpecimen SPECIMEN = new ProcessSpecimen(CHAIN.evm.chainId());
  private static final CheckedTerms TERMS = SPECIMEN.smallTerms();
  private static final Taken ORDER = SPECIMEN.order(BUYER);
  private static final Taken AMENDED = SPECIMEN.amendment(ORDER);
  private static final History ORDERED = SPECIMEN.history(ORDER);
  private static final String FORTY = "steps.order.lines.exists(l, l.quantity == 40)";
  private static final Request REQUEST = request(FORTY, ORDER.state().signersDigest());
  private static final ObjectNode ANSWER = answer(REQUEST, ORDERED);

  private final JsonNode emptyChain = CHAIN.snapshot();
  private final ProcessShieldContract shield = CHAIN.shieldFor(SPECIMEN.terms);

  @AfterEach
  void emptyTheChain() {
    CHAIN.revertTo(emptyChain);
  }

  @Test
  void answerCountsOnlyWhileItsStateIsTheConfirmedHead() {
    assertDoubted(1, "The answer is NOT CONFIRMED by the chain.");
    SPECIMEN.anchor(CHAIN, ORDER);

    assertDoubted(2, "The answer is NOT CONFIRMED by the chain.");
    assertThat(verdict(1).isConfirmed()).isTrue();
    assertThat(verdict(1).lines())
        .containsSubsequence(
            "The statement is true.", "  " + FORTY, "  of lists with at most 2 items");
    SPECIMEN.anchor(CHAIN, AMENDED);
    assertDoubted(1, "The answer is OUTDATED: the statement was true, and may no longer be.");
  }

  @Test
  void noticeIsADoubt() {
    SPECIMEN.anchor(CHAIN, ORDER);
    CHAIN.send(SPECIMEN.noticeOfTheBuyer(shield));

    assertDoubted(1, "The statement is true on chain, but a party has given NOTICE.");
  }

  @Test
  void answerHasOnlyAFreshProofBesideWhatTheRequestAndTheChainHave() {
    ObjectNode again = answer(REQUEST, ORDERED);

    assertThat(again.get("proof")).isNotEqualTo(ANSWER.get("proof"));
    assertThat(again.<ObjectNode>without("proof"))
        .isEqualTo(
            Answer.FORMAT
                .heading()
                .put("challenge", REQUEST.challenge().toHex())
                .put("signers", ORDER.state().signersDigest().toHex())
                .put("state", ORDER.state().hash().toHex()));
  }

  @Test
  void falseStatementHasNoAnswerAlsoFromAProverWhoSkipsTheCheck() {
    Past present = SPECIMEN.history(ORDER, AMENDED).present();
    AuditedQuestion audited = AuditedQuestion.of(REQUEST, ORDERED);

    assertThatThrownBy(() -> audited.answerIn(present))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("it is false");
    assertThat(audited.system().isSatisfiedBy(audited.statement().witness(present, Fr.ONE)))
        .isFalse();
  }

  @Test
  void answerServesNoOtherRequestEvenWithTheSameKeys() {
    var next = new Request(REQUEST.question(), Fr.ONE, REQUEST.powersOfTau(), REQUEST.provingKey());
    ObjectNode relabelled = ANSWER.deepCopy().put("challenge", next.challenge().toHex());

    assertThatThrownBy(() -> new AnswerCheck(ANSWER, next))
        .hasMessage("it answers another request");
    assertThatThrownBy(() -> new AnswerCheck(relabelled, next))
        .hasMessage("its proof does not hold");
  }

  @Test
  void anotherInstanceCannotAnswerForTheOneNamed() {
    var other = new ProcessSpecimen(CHAIN.evm.chainId());
    History theirs = other.history(other.order(BUYER));
    ObjectNode forced =
        Answer.FORMAT.write(AuditedQuestion.of(REQUEST, ORDERED).answerIn(theirs.present()));

    assertThatThrownBy(() -> AuditedQuestion.of(REQUEST, theirs))
        .hasMessage("it is about another instance");
    assertThatThrownBy(() -> new AnswerCheck(forced, REQUEST))
        .hasMessageContaining("about another instance");
    forced.set("signers", ANSWER.get("signers"));
    assertThatThrownBy(() -> new AnswerCheck(forced, REQUEST))
        .hasMessage("its proof does not hold");
  }

  @Test
  void noFieldOfTheAnswerOrOfTheRequestCanBeChanged() {
    ObjectNode request = Request.FORMAT.write(REQUEST);
    BiPredicate<ObjectNode, ObjectNode> holds =
        (answer, asked) -> passes(() -> new AnswerCheck(answer, Request.FORMAT.read(asked)));

    assertThat(holds.test(ANSWER, request)).isTrue();
    assertThat(fieldsOf(ANSWER))
        .hasSize(6)
        .noneMatch(at -> holds.test(changed(ANSWER, at), request));
    assertThat(fieldsOf(request))
        .hasSizeGreaterThan(11)
        .noneMatch(at -> holds.test(ANSWER, changed(request, at)));
  }

  @Test
  void keysOfAnotherStatementAreRefusedThoughTheyHaveTheSameShape() {
    Request other = request(FORTY.replace("40", "41"), null);
    var swapped = new Request(REQUEST.question(), Fr.ONE, other.powersOfTau(), other.provingKey());

    assertThatThrownBy(() -> AuditedQuestion.of(swapped, ORDERED))
        .hasMessageStartingWith("its keys are not those of its statement")
        .hasMessageContaining("differ");
  }

  @Test
  void fileThatWouldFillTheHeapIsRefusedAsItIsRead() {
    byte[] manyValues = ("[" + "{},".repeat(5_000) + "{}]").getBytes(UTF_8);

    assertThatThrownBy(() -> Request.read(new ByteArrayInputStream(manyValues)))
        .hasMessage("it is larger than any request");
  }

  private static Request request(String statement, Fr signers) {
    return Request.of(
        new Ask(
            statement,
            "First Bank",
            Instant.parse("2026-03-03T09:00:00Z"),
            TERMS.chain(),
            signers,
            2),
        TERMS);
  }

  private static ObjectNode answer(Request request, History history) {
    return Answer.FORMAT.write(AuditedQuestion.of(request, history).answerIn(history.present()));
  }

  private static Verdict verdict(int confirmations) {
    return new AnswerCheck(ANSWER, REQUEST).verdictOn(new ChainView(CHAIN.evm, confirmations));
  }

  private static void assertDoubted(int confirmations, String firstLine) {
    assertThat(verdict(confirmations).isConfirmed()).isFalse();
    assertThat(verdict(confirmations).lines()).startsWith(firstLine);
  }
}
