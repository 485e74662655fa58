package org.baseline.documents.xml;

import static org.baseline.documents.binding.Bindings.all;
import static org.baseline.documents.binding.Bindings.each;
import static org.baseline.documents.binding.Bindings.fixed;
import static org.baseline.documents.binding.Bindings.group;
import static org.baseline.documents.binding.Bindings.inside;
import static org.baseline.documents.binding.Bindings.value;
import static org.baseline.documents.binding.Spelling.MONEY;
import static org.baseline.documents.binding.Spelling.NUMBER;

import java.time.format.DateTimeFormatter;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Outline;
import org.baseline.documents.binding.Spelling;

/** Where the Cross Industry Invoice D16B has each field. */
final class CiiInvoice {
  private static final Spelling DATE =
      Spelling.date("(\\d{4})(\\d\\d)(\\d\\d)", DateTimeFormatter.BASIC_ISO_DATE);
  private static final Predicate<String> IBAN =
      Pattern.compile("[A-Z]{2}\\d\\d[A-Z0-9 ]{10,40}").asMatchPredicate();
  private static final String DAY = "/DateTimeString[@format=102|]";

  private static final Binding ID = UblParts.ID;

  private static final Binding PERIOD =
      group(
          "period",
          "BillingSpecifiedPeriod",
          value("start", "StartDateTime" + DAY, DATE),
          value("end", "EndDateTime" + DAY, DATE));

  private static final Binding ADDRESS =
      group(
          "address",
          "PostalTradeAddress",
          value("postcode", "PostcodeCode"),
          value("street", "LineOne"),
          value("street2", "LineTwo"),
          value("street3", "LineThree"),
          value("city", "CityName"),
          value("country", "CountryID"),
          value("region", "CountrySubDivisionName"));

  private static final Binding PARTY =
      all(
          each("ids", "ID", ID).writing(id -> !id.has("scheme")),
          each("ids", "GlobalID", ID).writing(id -> id.has("scheme")),
          value("name", "Name"),
          value("legal_form", "Description"),
          group("legal_id", "SpecifiedLegalOrganization/ID", ID),
          value("trading_name", "SpecifiedLegalOrganization/TradingBusinessName"),
          group(
              "contact",
              "DefinedTradeContact",
              value("name", "PersonName or DepartmentName"),
              value("phone", "TelephoneUniversalCommunication/CompleteNumber"),
              value("email", "EmailURIUniversalCommunication/URIID")),
          ADDRESS,
          group("endpoint", "URIUniversalCommunication/URIID", ID),
          value("vat_id", "SpecifiedTaxRegistration[ID/@schemeID=VA]/ID"),
          value("tax_id", "SpecifiedTaxRegistration[ID/@schemeID=FC]/ID"));

  private static final Binding TAX =
      all(
          value("tax_category", "CategoryCode"),
          value("tax_rate", "RateApplicablePercent", NUMBER),
          fixed("TypeCode", "VAT"));

  private static final Binding ADJUSTMENTS =
      all(adjustments("allowances", "false|0"), adjustments("charges", "true|1"));

  private static final Binding OBJECT =
      group(
          "object",
          "AdditionalReferencedDocument[TypeCode=130]",
          value("id", "IssuerAssignedID"),
          value("scheme", "ReferenceTypeCode"));

  private static final Binding ITEM =
      group(
          "item",
          "SpecifiedTradeProduct",
          group("standard_id", "GlobalID", ID),
          value("seller_id", "SellerAssignedID"),
          value("buyer_id", "BuyerAssignedID"),
          value("name", "Name"),
          value("description", "Description"),
          each(
              "properties",
              "ApplicableProductCharacteristic",
              value("name", "Description"),
              value("value", "Value")),
          each(
              "classifications",
              "DesignatedProductClassification",
              value("code", "ClassCode"),
              value("list", "ClassCode/@listID"),
              value("version", "ClassCode/@listVersionID")),
          value("origin", "OriginTradeCountry/ID"));

  private static final Binding LINES =
      each(
          "lines",
          "IncludedSupplyChainTradeLineItem",
          value("id", "AssociatedDocumentLineDocument/LineID"),
          value("note", "AssociatedDocumentLineDocument/IncludedNote/Content"),
          ITEM,
          inside(
              "SpecifiedLineTradeAgreement",
              value("order_line", "BuyerOrderReferencedDocument/LineID"),
              value("gross_price", "GrossPriceProductTradePrice/ChargeAmount", MONEY),
              value(
                  "price_discount",
                  "GrossPriceProductTradePrice/AppliedTradeAllowanceCharge[ChargeIndicator/Indicator=false|0]/ActualAmount",
                  NUMBER),
              value("price", "NetPriceProductTradePrice/ChargeAmount", MONEY),
              value(
                  "price_quantity",
                  "NetPriceProductTradePrice/BasisQuantity or GrossPriceProductTradePrice/BasisQuantity",
                  NUMBER),
              value(
                  "price_unit",
                  "NetPriceProductTradePrice/BasisQuantity/@unitCode or GrossPriceProductTradePrice/BasisQuantity/@unitCode")),
          UblParts.quantity("SpecifiedLineTradeDelivery/BilledQuantity"),
          inside(
              "SpecifiedLineTradeSettlement",
              inside("ApplicableTradeTax", TAX),
              PERIOD,
              ADJUSTMENTS,
              value(
                  "net_amount",
                  "SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount",
                  MONEY),
              OBJECT,
              value("accounting_reference", "ReceivableSpecifiedTradeAccountingAccount/ID")));

  private static final Binding AGREEMENT =
      inside(
          "ApplicableHeaderTradeAgreement",
          value("buyer_reference", "BuyerReference"),
          group("seller", "SellerTradeParty", PARTY),
          group("buyer", "BuyerTradeParty", PARTY),
          group("tax_representative", "SellerTaxRepresentativeTradeParty", PARTY),
          value("sales_order_number", "SellerOrderReferencedDocument/IssuerAssignedID"),
          value("order_number", "BuyerOrderReferencedDocument/IssuerAssignedID"),
          value("contract", "ContractReferencedDocument/IssuerAssignedID"),
          inside("AdditionalReferencedDocument[TypeCode=50]", value("tender", "IssuerAssignedID")),
          OBJECT,
          each(
              "attachments",
              "AdditionalReferencedDocument",
              value("id", "IssuerAssignedID"),
              value("url", "URIID"),
              fixed("TypeCode", "916"),
              value("description", "Name"),
              value("content", "AttachmentBinaryObject"),
              value("media_type", "AttachmentBinaryObject/@mimeCode"),
              value("file_name", "AttachmentBinaryObject/@filename")),
          inside(
              "SpecifiedProcuringProject",
              value("project", "ID"),
              fixed("Name", "Project reference")));

  private static final Binding DELIVERY =
      inside(
          "ApplicableHeaderTradeDelivery",
          group(
              "delivery",
              ".",
              group("location", "ShipToTradeParty/ID", ID).writing(id -> !id.has("scheme")),
              group("location", "ShipToTradeParty/GlobalID", ID).writing(id -> id.has("scheme")),
              inside("ShipToTradeParty", value("name", "Name"), ADDRESS),
              value("date", "ActualDeliverySupplyChainEvent/OccurrenceDateTime" + DAY, DATE)),
          value("despatch_number", "DespatchAdviceReferencedDocument/IssuerAssignedID"),
          value("receipt_number", "ReceivingAdviceReferencedDocument/IssuerAssignedID"));

  private static final Binding PAYMENT_MEANS =
      each(
          "payment_means",
          "SpecifiedTradeSettlementPaymentMeans",
          value("code", "TypeCode"),
          value("text", "Information"),
          value("card_number", "ApplicableTradeSettlementFinancialCard/ID"),
          value("card_holder", "ApplicableTradeSettlementFinancialCard/CardholderName"),
          value("debited_account", "PayerPartyDebtorFinancialAccount/IBANID"),
          value("account", "PayeePartyCreditorFinancialAccount/IBANID", Spelling.TEXT.when(IBAN)),
          value("account_name", "PayeePartyCreditorFinancialAccount/AccountName"),
          value(
              "account",
              "PayeePartyCreditorFinancialAccount/ProprietaryID",
              Spelling.TEXT.when(IBAN.negate())),
          value("bank", "PayeeSpecifiedCreditorFinancialInstitution/BICID"));

  private static final Binding TAXES =
      all(
          each(
              "taxes",
              "ApplicableTradeTax",
              value("amount", "CalculatedAmount", MONEY),
              fixed("TypeCode", "VAT"),
              value("exemption_reason", "ExemptionReason"),
              value("base", "BasisAmount", MONEY),
              value("category", "CategoryCode"),
              value("exemption_code", "ExemptionReasonCode"),
              value("rate", "RateApplicablePercent", NUMBER)),
          value("tax_point_date", "ApplicableTradeTax/TaxPointDate/DateString[@format=102|]", DATE),
          value(
              "tax_point_code",
              "ApplicableTradeTax/DueDateTypeCode",
              Spelling.codes("3=5 35=29 432=72")));

  private static final Binding TOTALS =
      inside(
          "SpecifiedTradeSettlementHeaderMonetarySummation",
          value("line_total", "LineTotalAmount", MONEY),
          value("charge_total", "ChargeTotalAmount", MONEY),
          value("allowance_total", "AllowanceTotalAmount", MONEY),
          value("net_total", "TaxBasisTotalAmount", MONEY),
          value("tax_total", "TaxTotalAmount[@currencyID=$currency|]", MONEY),
          value("tax_total_in_tax_currency", "TaxTotalAmount[@currencyID=$tax_currency]", MONEY),
          value("rounding", "RoundingAmount", MONEY),
          value("total", "GrandTotalAmount", MONEY),
          value("prepaid", "TotalPrepaidAmount", MONEY),
          value("payable", "DuePayableAmount", MONEY));

  private static final Binding SETTLEMENT =
      inside(
          "ApplicableHeaderTradeSettlement",
          value("creditor_id", "CreditorReferenceID"),
          value("payment_reference", "PaymentReference"),
          value("tax_currency", "TaxCurrencyCode"),
          value("currency", "InvoiceCurrencyCode"),
          group("payee", "PayeeTradeParty", PARTY),
          PAYMENT_MEANS,
          TAXES,
          PERIOD,
          ADJUSTMENTS,
          value("payment_terms", "SpecifiedTradePaymentTerms/Description"),
          value("due_date", "SpecifiedTradePaymentTerms/DueDateDateTime" + DAY, DATE),
          value("mandate", "SpecifiedTradePaymentTerms/DirectDebitMandateID"),
          TOTALS,
          each(
              "preceding_invoices",
              "InvoiceReferencedDocument",
              value("number", "IssuerAssignedID"),
              value("issue_date", "FormattedIssueDateTime" + DAY, DATE)),
          value("accounting_reference", "ReceivableSpecifiedTradeAccountingAccount/ID"));

  static final Binding TABLE =
      all(
          value(
              "process",
              "ExchangedDocumentContext/BusinessProcessSpecifiedDocumentContextParameter/ID"),
          value(
              "specification",
              "ExchangedDocumentContext/GuidelineSpecifiedDocumentContextParameter/ID"),
          inside(
              "ExchangedDocument",
              value("number", "ID"),
              value("type_code", "TypeCode"),
              value("issue_date", "IssueDateTime" + DAY, DATE),
              each(
                  "notes",
                  "IncludedNote",
                  value("text", "Content"),
                  value("subject", "SubjectCode"))),
          inside(
              "SupplyChainTradeTransaction",
              LINES,
              AGREEMENT,
              DELIVERY,
              SETTLEMENT,
              fixed("ApplicableHeaderTradeAgreement", ""),
              fixed("ApplicableHeaderTradeDelivery", "")),
          fixed("ExchangedDocumentContext", ""));

  /** The elements whose children the table does not give in the schema's order. */
  static final Outline ORDER =
      Outline.parse(
          """
          CrossIndustryInvoice(ExchangedDocumentContext ExchangedDocument SupplyChainTradeTransaction)
          SupplyChainTradeTransaction(IncludedSupplyChainTradeLineItem ApplicableHeaderTradeAgreement
            ApplicableHeaderTradeDelivery ApplicableHeaderTradeSettlement)
          ApplicableTradeTax(CalculatedAmount TypeCode ExemptionReason BasisAmount CategoryCode
            ExemptionReasonCode TaxPointDate DueDateTypeCode RateApplicablePercent)
          CategoryTradeTax(TypeCode CategoryCode RateApplicablePercent)
          AdditionalReferencedDocument(IssuerAssignedID URIID TypeCode Name AttachmentBinaryObject ReferenceTypeCode)
          """);

  private CiiInvoice() {}

  private static Binding adjustments(String field, String indicator) {
    return each(
        field,
        "SpecifiedTradeAllowanceCharge[ChargeIndicator/Indicator=" + indicator + "]",
        value("percent", "CalculationPercent", NUMBER),
        value("base", "BasisAmount", MONEY),
        value("amount", "ActualAmount", MONEY),
        value("reason_code", "ReasonCode"),
        value("reason", "Reason"),
        inside("CategoryTradeTax", TAX));
  }
}
