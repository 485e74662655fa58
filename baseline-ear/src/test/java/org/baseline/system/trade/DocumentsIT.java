package org.baseline.system.trade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;
import static org.baseline.system.support.Waiting.eventually;
import static org.baseline.system.trade.DocumentTrade.send;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.documents.Documents;
import org.baseline.documents.Syntax;
import org.baseline.documents.model.TradeDocument;
import org.baseline.localnet.Reply;
import org.baseline.localnet.Workgroup;
import org.baseline.platform.Json;
import org.baseline.system.support.Party;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The shipped workflows take documents as they are, and give them back in any syntax. */
@Tag("slow")
class DocumentsIT {
  private static DocumentTrade trade;
  private static Party buyer;
  private static Party supplier;

  @BeforeAll
  static void deploy() throws IOException {
    trade = DocumentTrade.shared();
    buyer = trade.buyer();
    supplier = trade.supplier();
    assertRefused(
        send(supplier, "name=a", file(Syntax.UBL, invoice("X-1", "NONE"))),
        404,
        "no order NONE is baselined");
    String invoices = trade.deploy("invoices.yaml", supplier, buyer).path();
    buyer.api().post(invoices + "/hold/allow").expect(204);
  }

  @Test
  void everyKindFollowsItsOrderAndComesBackInEverySyntaxThatHasIt() throws IOException {
    trade.agree(buyer, file(Syntax.X12, order("PO-1")));
    String goods =
        "'order_number': 'PO-1', 'issue_date': '2026-03-05', 'lines': [{'quantity': 4}]}";
    trade.agree(
        supplier,
        file(
            Syntax.UBL,
            json("{'kind': 'order_response', 'number': 'R-1', 'answer': 'accepted', " + goods)));
    trade.agree(
        supplier, file(Syntax.UBL, json("{'kind': 'despatch_advice', 'number': 'D-1', " + goods)));
    String receipt =
        trade.agree(buyer, file(Syntax.UBL, json("{'kind': 'receipt', 'number': 'G-1', " + goods)));
    byte[] original = file(Syntax.EDIFACT, invoice("I-1", "PO-1"));

    String invoice = trade.agree(supplier, original);

    TradeDocument sent = Documents.read(original).documents().getFirst();
    for (String syntax : List.of("json", "ubl", "cii", "edifact")) {
      String body = buyer.api().get(invoice + "/document?syntax=" + syntax).expect(200).body();
      assertThat(Documents.read(body.getBytes(UTF_8)).documents()).as(syntax).containsExactly(sent);
    }
    Reply x12 = buyer.api().get(invoice + "/document?syntax=x12").expect(200);
    assertThat(x12.body()).contains("TDS*9105~");
    assertThat(x12.header("Baseline-Note").orElseThrow())
        .contains("X12 has no place for", "payment_means");
    assertThat(buyer.api().get(invoice + "/files/original").expect(200).body())
        .isEqualTo(new String(original, UTF_8));
    assertRefused(
        supplier.api().get(receipt + "/document?syntax=cii"),
        422,
        "receipt G-1 cannot be written as CII");
    buyer.newOrganization("Neighbour").api().get(invoice + "/document").expect(404);
  }

  @Test
  void sameInvoiceInAnotherSyntaxIsARepeatAndAnotherUnderItsNumberIsRefused() throws IOException {
    String first = trade.agree(supplier, file(Syntax.UBL, invoice("I-2", "by telephone")));

    for (Syntax syntax : List.of(Syntax.CII, Syntax.EDIFACT)) {
      JsonNode again =
          send(supplier, "name=b", file(syntax, invoice("I-2", "by telephone")))
              .expect(202)
              .json()
              .at("/documents/0");
      assertThat(again.path("repeated").asBoolean()).isTrue();
      assertThat(first).endsWith(again.path("execution_id").asString());
    }
    send(supplier, "name=c", file(Syntax.UBL, invoice("I-2", "by mail"))).expect(409);
  }

  @Test
  void orderIsNotBilledTwiceUnlessACreditNoteMakesRoom() throws IOException {
    trade.agree(buyer, file(Syntax.UBL, order("PO-3")));
    trade.agree(supplier, file(Syntax.CII, invoice("B-3", "PO-3")));
    byte[] second = file(Syntax.CII, invoice("I-4", "PO-3"));

    assertRefused(
        send(supplier, "name=d", second), 422, "invoice I-4: More is billed than was ordered");

    trade.agree(supplier, file(Syntax.UBL, invoice("C-1", "PO-3").put("kind", "credit_note")));
    trade.agree(supplier, second);
  }

  @Test
  void orderCapsTheClaimWhereverItIsPut() throws IOException {
    trade.agree(buyer, file(Syntax.UBL, order("PO-9")));

    for (ObjectNode padded :
        List.of(
            invoice("I-9", "PO-9").put("rounding", 900),
            invoice("I-9", "PO-9").put("prepaid", -900),
            invoice("I-9", "PO-9").put("tax_total", 900))) {
      assertRefused(send(supplier, "name=j", file(Syntax.JSON, padded)), 422, "past the order");
    }
    trade.agree(supplier, file(Syntax.UBL, invoice("I-9", "PO-9")));
    trade.agree(
        supplier,
        file(
            Syntax.UBL,
            invoice("C-9", "PO-9")
                .put("kind", "credit_note")
                .put("prepaid", new BigDecimal("91.05"))));
    assertRefused(
        send(supplier, "name=k", file(Syntax.UBL, invoice("I-10", "PO-9"))), 422, "past the order");
  }

  @Test
  void orderThatWasAmendedIsNotTakenForARepeat() throws IOException {
    byte[] first = file(Syntax.UBL, order("PO-10"));
    trade.agree(buyer, first);
    trade.agree(buyer, file(Syntax.UBL, order("PO-10").put("contract", "C-1")));

    assertRefused(send(buyer, "name=l", first), 409, "has been amended since");
  }

  @Test
  void numbersThatOnlyLookAlikeKeepTheirDocumentsApart() throws IOException {
    List<String> paths =
        List.of(
            trade.agree(supplier, file(Syntax.UBL, invoice("1001", "none"))),
            trade.agree(
                supplier, file(Syntax.UBL, invoice("1001", "none").put("kind", "credit_note"))),
            trade.agree(supplier, file(Syntax.UBL, invoice("1002", "1001"))));

    assertThat(paths).extracting(path -> path.split("/")[2]).doesNotHaveDuplicates();
  }

  @Test
  void fileForSeveralPartnersIsRefusedHoweverTheyAreCalled() throws IOException {
    Party other = buyer.newOrganization("Other supplier");
    new Workgroup(trade.workgroupId(), buyer.member())
        .admit(List.of(buyer.member(), supplier.member(), other.member()));
    try {
      ObjectNode renamed = order("PO-12");
      renamed.withObjectProperty("seller").put("name", "Other");
      assertRefused(
          send(buyer, "name=m", file(Syntax.JSON, order("PO-11"), renamed)),
          422,
          "several partners");
      send(buyer, "name=n&partner=" + supplier.address(), file(Syntax.UBL, order("PO-11")))
          .expect(202);
      send(buyer, "name=o&partner=" + other.address(), file(Syntax.UBL, order("PO-12")))
          .expect(202);

      assertRefused(
          send(buyer, "name=p", file(Syntax.JSON, order("PO-11"), order("PO-12"))),
          422,
          "several partners");
    } finally {
      // The other tests name no partner.
      buyer
          .api()
          .delete(
              "/applications/" + trade.workgroupId() + "/organizations/" + other.organizationId())
          .expect(204);
      eventually(
          () ->
              assertThat(
                      supplier
                          .api()
                          .get("/applications/" + trade.workgroupId() + "/organizations")
                          .expect(200)
                          .list())
                  .hasSize(2));
    }
  }

  @Test
  void peppolInvoiceInTheSuppliersFolderEndsAsCiiInTheBuyers() throws IOException {
    String samples = System.getenv("BASELINE_SAMPLES");
    assumeTrue(samples != null, "BASELINE_SAMPLES is not set");
    byte[] peppol = Files.readAllBytes(Path.of(samples, "en16931", "BIS3_Invoice_negativ.XML"));
    Reply suppliers = connectFolder(supplier, "out", Map.of());
    Reply buyers = connectFolder(buyer, "in", Map.of("format", "cii"));
    Path from = Path.of(suppliers.text("location"));
    Path received = Path.of(buyers.text("location"), "received");

    Files.write(Files.createDirectories(from.resolve("send")).resolve("invoice.xml"), peppol);

    eventually(() -> assertThat(received).isDirectoryContaining("glob:**-invoice-12345-*.xml"));
    File cii = received.toFile().listFiles((_, name) -> name.contains("-12345-"))[0];
    assertThat(cii).content(UTF_8).contains("CrossIndustryInvoice");
    assertThat(Documents.read(Files.readAllBytes(cii.toPath())).documents())
        .isEqualTo(Documents.read(peppol).documents());
    assertThat(from.resolve("sent/invoice.xml")).exists();
    assertThat(from.resolve("received")).isDirectoryNotContaining("glob:**-12345-*");
    supplier.api().delete(systems() + "/" + suppliers.id()).expect(204);
    buyer.api().delete(systems() + "/" + buyers.id()).expect(204);
  }

  @Test
  void folderRefusesADocumentInAnothersNameAndATestInterchange() throws IOException {
    var options =
        Map.of(
            "format",
            "x12",
            "partners",
            Map.of("NL000099998B57", supplier.address(), "BE0000000196", buyer.address()));
    Reply system = connectFolder(buyer, "a", options);
    Path folder = Path.of(system.text("location"));
    ObjectNode forged = invoice("I-12", "none");
    forged.withObjectProperty("seller").put("vat_id", "BE0000000196");

    trade.agree(supplier, file(Syntax.UBL, forged));
    trade.agree(supplier, file(Syntax.UBL, invoice("I-13", "none")));
    String order = new String(file(Syntax.X12, order("PO-13")), UTF_8);
    Files.createDirectories(folder.resolve("send"));
    Files.writeString(folder.resolve("send/test"), order.replace("*0*P*>", "*0*T*>"));
    Files.writeString(
        folder.resolve("send/real"),
        order.replace("PO-13", "PO-14").replace("CUR*SE*EUR", "FOB*PP"));

    eventually(
        () -> {
          assertThat(
                  buyer
                      .api()
                      .get(systems() + "/" + system.id())
                      .json()
                      .at("/health/failures")
                      .toString())
              .contains("invoice I-12 is made out in the name of", "marked as a test");
          assertThat(folder.resolve("sent/real.notes.txt"))
              .exists()
              .content()
              .contains("taken to be in USD");
          assertThat(folder.resolve("received").toFile().list())
              .anyMatch(name -> name.contains("-I-13-"))
              .noneMatch(name -> name.contains("-I-12-"));
        });
    try (Stream<Path> notices = Files.list(folder.resolve("notices"))) {
      assertThat(
              notices.filter(it -> it.toString().contains("notes-I-13")).findFirst().orElseThrow())
          .content()
          .contains(supplier.address(), "X12 has no place for");
    }
    buyer.api().delete(systems() + "/" + system.id()).expect(204);
  }

  @Test
  void interchangeIsTakenWholeOrNotAtAll() throws IOException {
    ObjectNode sound = invoice("I-5", "none");

    assertRefused(
        send(
            supplier,
            "name=e",
            file(Syntax.EDIFACT, sound, invoice("I-6", "none").put("payable", 100))),
        422,
        "invoice I-6: The amount due does not follow from the totals");

    JsonNode taken =
        send(supplier, "name=f", file(Syntax.EDIFACT, sound, invoice("I-6", "none")))
            .expect(202)
            .json();
    assertThat(taken.findValuesAsString("repeated")).containsExactly("false", "false");
  }

  @Test
  void documentsGoToNoOneButTheNamedPartnerAndBadFilesSayWhy() throws IOException {
    assertRefused(
        send(supplier, "name=g&partner=Nobody", file(Syntax.UBL, invoice("I-7", "none"))),
        422,
        "no member of the workgroup is Nobody");
    assertRefused(
        send(supplier, "name=h", "<Invoice>".getBytes(UTF_8)), 422, "the file is cut short");
    assertRefused(
        send(supplier, "name=i", file(Syntax.UBL, order("PO-8"))),
        404,
        "lets this organization begin with it");
  }

  private static String systems() {
    return "/workgroups/" + trade.workgroupId() + "/systems";
  }

  private static Reply connectFolder(Party party, String path, Map<String, ?> options) {
    return party
        .api()
        .post(systems(), Map.of("name", path, "type", "folder", "path", path, "options", options))
        .expect(201);
  }

  private static ObjectNode order(String number) throws IOException {
    return example("order").put("number", number);
  }

  private static ObjectNode invoice(String number, String order) throws IOException {
    return example("invoice").put("number", number).put("order_number", order);
  }

  private static ObjectNode example(String name) throws IOException {
    return Json.tree(
            Files.readString(DocumentTrade.EXAMPLES.resolve("trade-documents/" + name + ".json")))
        .asObject();
  }

  private static ObjectNode json(String text) {
    return Json.tree(text.replace('\'', '"')).asObject();
  }

  private static byte[] file(Syntax syntax, ObjectNode... documents) {
    return Documents.write(
            Documents.read(Json.MAPPER.writeValueAsBytes(documents)).documents(), syntax)
        .bytes();
  }
}
