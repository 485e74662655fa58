package org.baseline.system.support;

import java.net.URI;
import java.time.Instant;
import java.util.function.Function;
import org.baseline.certificate.exit.ExitCheck;
import org.baseline.certificate.exit.HolderDemand;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.statement.AnswerCheck;
import org.baseline.certificate.statement.Ask;
import org.baseline.certificate.statement.Request;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.chain.rpc.Evm;
import org.baseline.localnet.Reply;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An outsider with an instance's terms, which makes requests as {@code baseline ask} does. */
public final class Bank {
  /** A request, of which the bank keeps its copy. */
  public record Asked(Flow instance, Request request) {
    public ObjectNode file() {
      return Request.FORMAT.write(request);
    }

    public Reply sendTo(Party party) {
      return party.api().post(instance.path() + "/questions", file());
    }

    public Verdict verify(JsonNode answer) {
      return onChain(new AnswerCheck(answer, request)::verdictOn);
    }
  }

  private final Flow instance;
  private final CheckedTerms terms;

  public Bank(Party sender, Flow instance) {
    this.instance = instance;
    terms = CheckedTerms.of(sender.api().get(instance.path() + "/terms").expect(200).json());
  }

  public Asked ask(String statement) {
    var question = new Ask(statement, "First Bank", Instant.now(), terms.chain(), null, null);
    return new Asked(instance, Request.of(question, terms));
  }

  public Verdict verify(JsonNode exitProof) {
    return onChain(chain -> ExitCheck.of(exitProof, terms).verdict(chain, new HolderDemand.None()));
  }

  private static Verdict onChain(Function<ChainView, Verdict> check) {
    try (var evm = new Evm(URI.create(TestNetwork.chain().url()))) {
      return check.apply(new ChainView(evm, 1));
    }
  }
}
