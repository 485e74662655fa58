package org.baseline.platform;

import static java.time.ZoneOffset.UTC;
import static org.baseline.platform.Fuzzer.fuzz;
import static org.baseline.platform.Fuzzer.fuzzText;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Moments;
import org.baseline.data.calc.Formula;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.DatePattern;
import org.baseline.data.value.Regex;
import org.baseline.localnet.LocalFailure;
import org.baseline.nats.BrokerAddress;
import org.baseline.styles.CssColors;
import org.baseline.yaml.WorkflowFile;
import org.baseline.zk.ceremony.LagrangeBasis;
import org.baseline.zk.circom.PtauFile;
import org.baseline.zk.circom.R1csFile;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.circom.WtnsFile;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.core.JacksonException;

/** The public parsers that are quick to run. The other users of {@link Fuzzer} have the rest. */
class ParserFuzzTest {
  private static final Path CIRCOM =
      Path.of("../baseline-zk/src/test/resources/org/baseline/zk/circom");
  private static final String WORKFLOW =
      """
      format: 1
      name: Counting
      version: "1.10"
      steps:
        - name: count
          participants: [buyer]
          key: id
          repeatable: true
          fields:
            id: {type: string, required: true}
            lines: {type: list, max_items: 2, fields: {sum: {type: decimal, scale: 2}}}
          rules:
            - >-
              lines.all(l, l.sum > 0)
          finality_rules: ['size(lines) == 2']
      """;

  @TestFactory
  Stream<DynamicTest> binaryFormats() throws IOException {
    byte[] r1cs = Files.readAllBytes(CIRCOM.resolve("small.r1cs"));
    KeySet keys = SingleSetup.run(List.of(R1csFile.read(r1cs)), new SecureRandom());
    ProvingKey key = keys.keys().getFirst();
    Proof proof = SnarkjsJson.readProof(Json.MAPPER.readTree(CIRCOM.resolve("small.proof.json")));
    byte[] ptau = Files.readAllBytes(CIRCOM.resolve("small.ptau"));
    byte[] basis = LagrangeBasis.of(keys.powers(), 4).toBytes();
    Class<?> refusal = IllegalArgumentException.class;
    return Stream.of(
        fuzz("r1cs", r1cs, R1csFile::read, refusal),
        fuzz(
            "wtns",
            Files.readAllBytes(CIRCOM.resolve("small.wtns")),
            file -> WtnsFile.read(file, 1),
            refusal),
        fuzz("zkey", Files.readAllBytes(CIRCOM.resolve("small.zkey")), Zkey::fromBytes, refusal),
        fuzz("ptau", ptau, PtauFile::read, refusal),
        fuzz("Lagrange basis", basis, LagrangeBasis::fromBytes, refusal),
        fuzz("proof", proof.toBytes(), Proof::fromBytes, refusal),
        fuzz("verifying key", key.verifyingKey().toBytes(), VerifyingKey::fromBytes, refusal),
        fuzz("proving key", key.toBytes(), ProvingKey::fromBytes, refusal),
        fuzz("powers of tau", keys.powers().toBytes(), PowersOfTau::fromBytes, refusal));
  }

  @TestFactory
  Stream<DynamicTest> languages() throws IOException {
    var quantity = new Field("quantity", "decimal", false, 2, null, List.of());
    var model =
        new Model(List.of(quantity, new Field("lines", "list", false, null, 3, List.of(quantity))));
    List<StepSpec> steps = List.of(new StepSpec("order", model, List.of(), List.of(), true));
    return Stream.of(
        fuzzText(
            "rule",
            "previous.quantity * 1.05 >= lines.map(l, l.quantity).sum() && (size(lines) in [1, 2] || !lines.all(l, l.quantity < -0.20))",
            rule -> WorkflowCircuits.checkRule(steps, rule),
            RuleException.class),
        fuzzText(
            "formula",
            "$A == null ? 'none' : Math.round($A * 1.19) + '$A'.slice(1)",
            text -> Formula.compile(text, List.of("A")),
            BadValue.class),
        fuzzText(
            "regular expression", "^([A-Z]{2,3})\\s*-(\\d+|x)$", Regex::compile, BadValue.class),
        fuzzText(
            "workflow file",
            WORKFLOW,
            text -> WorkflowFile.parse("w.yaml", text),
            LocalFailure.class),
        fuzzText("colour", "hsla(120deg, 50%, 25.5%, 0.5)", CssColors::parse),
        fuzzText("moment", "2026-03-03T10:15:30.25+01:00", Moments::parse),
        fuzzText(
            "date format",
            "ddd, DD MMM YYYY [at] hh:mm:ss.SSS A 'zone' ZZ",
            format -> {
              String written = DatePattern.forWriting(format).write(Instant.EPOCH, UTC);
              DatePattern.forReading(format).read(written, UTC);
            },
            BadValue.class),
        fuzzText("date", "2026-03-03 10:15:30.25+01:00", text -> DatePattern.ISO.read(text, UTC)),
        fuzzText("attribute path", "Bruce/\"a/b\"/Location", AttributePath::parse),
        fuzzText(
            "broker address",
            "tls://one.example:4222, tls://[::1]:4223",
            BrokerAddress::parse,
            IllegalArgumentException.class),
        fuzzText(
            "snarkjs key",
            Files.readString(CIRCOM.resolve("small.vkey.json")),
            text -> SnarkjsJson.readVerifyingKey(Json.tree(text)),
            IllegalArgumentException.class,
            JacksonException.class));
  }
}
