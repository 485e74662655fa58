package org.baseline.documents.xml;

import static org.baseline.documents.binding.Bindings.all;
import static org.baseline.documents.binding.Bindings.each;
import static org.baseline.documents.binding.Bindings.fixed;
import static org.baseline.documents.binding.Bindings.group;
import static org.baseline.documents.binding.Bindings.inside;
import static org.baseline.documents.binding.Bindings.value;
import static org.baseline.documents.binding.Spelling.MONEY;
import static org.baseline.documents.binding.Spelling.NUMBER;
import static org.baseline.documents.xml.UblParts.DATE;
import static org.baseline.documents.xml.UblParts.ID;

import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Spelling;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** UBL's Invoice and CreditNote, which order their references differently. */
final class UblInvoice {
  private static final Binding ORIGIN =
      all(
          group("period", "InvoicePeriod", UblParts.PERIOD),
          value("tax_point_code", "InvoicePeriod/DescriptionCode"),
          value("order_number", "OrderReference/ID"),
          value("sales_order_number", "OrderReference/SalesOrderID"),
          each(
              "preceding_invoices",
              "BillingReference",
              value("number", "InvoiceDocumentReference/ID"),
              value("issue_date", "InvoiceDocumentReference/IssueDate", DATE)),
          value("despatch_number", "DespatchDocumentReference/ID"),
          value("receipt_number", "ReceiptDocumentReference/ID"));

  private static final Binding TENDER = value("tender", "OriginatorDocumentReference/ID");
  private static final Binding CONTRACT = value("contract", "ContractDocumentReference/ID");

  private static final Binding SUPPORT =
      all(
          group("object", "AdditionalDocumentReference[DocumentTypeCode=130]", inside("ID", ID)),
          each(
              "attachments",
              "AdditionalDocumentReference",
              value("id", "ID"),
              value("description", "DocumentDescription"),
              value("content", "Attachment/EmbeddedDocumentBinaryObject"),
              value("media_type", "Attachment/EmbeddedDocumentBinaryObject/@mimeCode"),
              value("file_name", "Attachment/EmbeddedDocumentBinaryObject/@filename"),
              value("url", "Attachment/ExternalReference/URI")));

  private static final Binding CURRENCIES =
      all(
          value("currency", "DocumentCurrencyCode"),
          value("tax_currency", "TaxCurrencyCode"),
          value("accounting_reference", "AccountingCost"),
          value("buyer_reference", "BuyerReference"));

  private static final Binding PARTIES =
      all(
          inside(
              "AccountingSupplierParty/Party/PartyIdentification[ID/@schemeID=SEPA] or PayeeParty/PartyIdentification[ID/@schemeID=SEPA]",
              value("creditor_id", "ID")),
          group("seller", "AccountingSupplierParty/Party", UblParts.PARTY),
          group("buyer", "AccountingCustomerParty/Party", UblParts.PARTY),
          group("payee", "PayeeParty", UblParts.THIRD_PARTY),
          group("tax_representative", "TaxRepresentativeParty", UblParts.THIRD_PARTY),
          group("delivery", "Delivery", value("date", "ActualDeliveryDate", DATE), UblParts.PLACE));

  private static final Binding PAYMENT =
      all(
          each(
              "payment_means",
              "PaymentMeans",
              value("code", "PaymentMeansCode"),
              value("text", "PaymentMeansCode/@name"),
              inside(
                  "CardAccount",
                  value("card_number", "PrimaryAccountNumberID"),
                  value("card_holder", "HolderName"),
                  fixed("NetworkID", "NA")),
              value("account", "PayeeFinancialAccount/ID"),
              value("account_name", "PayeeFinancialAccount/Name"),
              value(
                  "bank",
                  "PayeeFinancialAccount/FinancialInstitutionBranch/ID or PayeeFinancialAccount/FinancialInstitutionBranch/FinancialInstitution/ID"),
              value("debited_account", "PaymentMandate/PayerFinancialAccount/ID")),
          value("payment_reference", "PaymentMeans/PaymentID"),
          value("mandate", "PaymentMeans/PaymentMandate/ID"));

  private static final Binding SUMS =
      all(
          value("payment_terms", "PaymentTerms/Note"),
          UblParts.ADJUSTMENTS,
          inside(
              "TaxTotal[TaxAmount/@currencyID=$currency] or TaxTotal",
              value("tax_total", "TaxAmount", MONEY),
              each(
                  "taxes",
                  "TaxSubtotal",
                  value("base", "TaxableAmount", MONEY),
                  value("amount", "TaxAmount", MONEY),
                  inside(
                      "TaxCategory",
                      value("category", "ID"),
                      value("rate", "Percent", NUMBER),
                      value("exemption_code", "TaxExemptionReasonCode"),
                      value("exemption_reason", "TaxExemptionReason"),
                      fixed("TaxScheme/ID", "VAT")))),
          inside(
              "TaxTotal[TaxAmount/@currencyID=$tax_currency]",
              value("tax_total_in_tax_currency", "TaxAmount", MONEY)),
          inside("LegalMonetaryTotal", UblParts.TOTALS));

  static final Binding INVOICE =
      all(
          UblParts.PROFILE,
          UblParts.HEAD,
          value("due_date", "DueDate or PaymentMeans/PaymentDueDate", DATE),
          typeCode("InvoiceTypeCode"),
          UblParts.NOTES,
          value("tax_point_date", "TaxPointDate", DATE),
          CURRENCIES,
          ORIGIN,
          TENDER,
          CONTRACT,
          SUPPORT,
          value("project", "ProjectReference/ID"),
          PARTIES,
          PAYMENT,
          SUMS,
          lines("InvoiceLine", "InvoicedQuantity"));

  static final Binding CREDIT_NOTE =
      all(
          UblParts.PROFILE,
          UblParts.HEAD,
          value("tax_point_date", "TaxPointDate", DATE),
          typeCode("CreditNoteTypeCode"),
          UblParts.NOTES,
          CURRENCIES,
          ORIGIN,
          CONTRACT,
          inside("AdditionalDocumentReference[DocumentTypeCode=50]", value("project", "ID")),
          SUPPORT,
          TENDER,
          PARTIES,
          PAYMENT,
          value("due_date", "PaymentMeans/PaymentDueDate or DueDate", DATE),
          SUMS,
          lines("CreditNoteLine", "CreditedQuantity"));

  private UblInvoice() {}

  /** UBL 2.0 left the code to its users, who wrote words. */
  private static Binding typeCode(String element) {
    return value(
        "type_code",
        element,
        new Spelling(
            (text, _) -> text.matches("\\d+") ? StringNode.valueOf(text) : null,
            JsonNode::stringValue,
            false));
  }

  private static Binding lines(String element, String quantity) {
    return each(
        "lines",
        element,
        value("id", "ID"),
        value("note", "Note"),
        UblParts.quantity(quantity),
        value("net_amount", "LineExtensionAmount", MONEY),
        value("accounting_reference", "AccountingCost"),
        group("period", "InvoicePeriod", UblParts.PERIOD),
        value("order_line", "OrderLineReference/LineID"),
        group("object", "DocumentReference[DocumentTypeCode=130|]", inside("ID", ID)),
        UblParts.ADJUSTMENTS,
        UblParts.TAXED_ITEM,
        UblParts.PRICE);
  }
}
