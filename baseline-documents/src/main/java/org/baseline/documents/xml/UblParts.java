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
import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Outline;
import org.baseline.documents.binding.Spelling;

/** The aggregates that UBL's documents share. */
final class UblParts {
  static final Spelling DATE =
      Spelling.date(
          "(\\d{4})-(\\d\\d)-(\\d\\d)(?:Z|[+-]\\d\\d:\\d\\d)?", DateTimeFormatter.ISO_LOCAL_DATE);

  static final Binding PROFILE =
      all(value("specification", "CustomizationID"), value("process", "ProfileID"));
  static final Binding HEAD = all(value("number", "ID"), value("issue_date", "IssueDate", DATE));
  static final Binding ID = all(value("id", "."), value("scheme", "@schemeID"));
  static final Binding PERIOD =
      all(value("start", "StartDate", DATE), value("end", "EndDate", DATE));
  static final Binding NOTES = each("notes", "Note", value("text", "."));
  static final Binding TAX =
      all(
          value("tax_category", "ID"),
          value("tax_rate", "Percent", NUMBER),
          fixed("TaxScheme/ID", "VAT"));

  static final Binding ADDRESS =
      all(
          value("street", "StreetName"),
          value("street2", "AdditionalStreetName or BuildingName or Postbox"),
          value("building", "BuildingNumber"),
          value("city", "CityName"),
          value("postcode", "PostalZone"),
          value("region", "CountrySubentity"),
          value("street3", "AddressLine/Line"),
          value("country", "Country/IdentificationCode"));

  static final Binding PARTY =
      party(
          value("trading_name", "PartyName/Name"),
          value("name", "PartyLegalEntity/RegistrationName"));

  /** A payee and a tax representative have no registered name. */
  static final Binding THIRD_PARTY = party(value("name", "PartyName/Name"), all());

  static final Binding TOTALS =
      all(
          value("line_total", "LineExtensionAmount", MONEY),
          value("net_total", "TaxExclusiveAmount", MONEY),
          value("total", "TaxInclusiveAmount", MONEY),
          value("allowance_total", "AllowanceTotalAmount", MONEY),
          value("charge_total", "ChargeTotalAmount", MONEY),
          value("prepaid", "PrepaidAmount", MONEY),
          value("rounding", "PayableRoundingAmount", MONEY),
          value("payable", "PayableAmount", MONEY));

  static final Binding ADJUSTMENTS =
      all(adjustments("allowances", "false|0"), adjustments("charges", "true|1"));

  static final Binding PRICE =
      inside(
          "Price",
          value("price", "PriceAmount", MONEY),
          value("price_quantity", "BaseQuantity", NUMBER),
          value("price_unit", "BaseQuantity/@unitCode"),
          inside(
              "AllowanceCharge[ChargeIndicator=false|0]",
              value("price_discount", "Amount", MONEY),
              value("gross_price", "BaseAmount", MONEY)));

  static final Binding ITEM =
      group(
          "item",
          "Item",
          value("description", "Description"),
          value("name", "Name"),
          value("buyer_id", "BuyersItemIdentification/ID"),
          value("seller_id", "SellersItemIdentification/ID"),
          group("standard_id", "StandardItemIdentification/ID", ID),
          value("origin", "OriginCountry/IdentificationCode"),
          each(
              "classifications",
              "CommodityClassification",
              value("code", "ItemClassificationCode"),
              value("list", "ItemClassificationCode/@listID"),
              value("version", "ItemClassificationCode/@listVersionID")),
          each(
              "properties",
              "AdditionalItemProperty",
              value("name", "Name"),
              value("value", "Value")));

  static final Binding TAXED_ITEM = all(ITEM, inside("Item/ClassifiedTaxCategory", TAX));

  static final Binding PLACE =
      all(
          group("location", "DeliveryLocation/ID", ID),
          group("address", "DeliveryLocation/Address or DeliveryAddress", ADDRESS),
          value("name", "DeliveryParty/PartyName/Name"));

  /** The elements whose children the tables do not give in the schema's order. */
  static final Outline ORDER =
      Outline.parse(
          """
          Party(EndpointID PartyIdentification PartyName PostalAddress PartyTaxScheme PartyLegalEntity Contact)
          PartyTaxScheme(CompanyID TaxScheme)
          Item(Description Name BuyersItemIdentification SellersItemIdentification StandardItemIdentification
            OriginCountry CommodityClassification ClassifiedTaxCategory AdditionalItemProperty)
          PaymentMeans(PaymentMeansCode PaymentDueDate PaymentID CardAccount PayeeFinancialAccount PaymentMandate)
          PaymentMandate(ID PayerFinancialAccount)
          CardAccount(PrimaryAccountNumberID NetworkID HolderName)
          AdditionalDocumentReference(ID DocumentTypeCode DocumentDescription Attachment)
          DocumentReference(ID DocumentTypeCode)
          Delivery(ActualDeliveryDate TrackingID DeliveryLocation RequestedDeliveryPeriod PromisedDeliveryPeriod
            DeliveryParty Despatch)
          Shipment(ID Delivery)
          OrderLineReference(LineID OrderReference)
          """);

  private UblParts() {}

  static Binding quantity(String element) {
    return all(value("quantity", element, NUMBER), value("unit", element + "/@unitCode"));
  }

  private static Binding party(Binding partyName, Binding registeredName) {
    return all(
        group("endpoint", "EndpointID", ID),
        each("ids", "PartyIdentification", inside("ID", ID)),
        partyName,
        group("address", "PostalAddress", ADDRESS),
        inside("PartyTaxScheme[TaxScheme/ID=VAT]", value("vat_id", "CompanyID")),
        inside("PartyTaxScheme[TaxScheme/ID=TAX] or PartyTaxScheme", value("tax_id", "CompanyID")),
        registeredName,
        group("legal_id", "PartyLegalEntity/CompanyID", ID),
        value("legal_form", "PartyLegalEntity/CompanyLegalForm"),
        group(
            "contact",
            "Contact",
            value("name", "Name"),
            value("phone", "Telephone"),
            value("email", "ElectronicMail")));
  }

  private static Binding adjustments(String field, String indicator) {
    return each(
        field,
        "AllowanceCharge[ChargeIndicator=" + indicator + "]",
        value("reason_code", "AllowanceChargeReasonCode"),
        value("reason", "AllowanceChargeReason"),
        value("percent", "MultiplierFactorNumeric", NUMBER),
        value("amount", "Amount", MONEY),
        value("base", "BaseAmount", MONEY),
        inside("TaxCategory", TAX));
  }
}
