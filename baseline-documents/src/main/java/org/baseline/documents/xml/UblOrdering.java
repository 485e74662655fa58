package org.baseline.documents.xml;

import static org.baseline.documents.binding.Bindings.all;
import static org.baseline.documents.binding.Bindings.each;
import static org.baseline.documents.binding.Bindings.fixed;
import static org.baseline.documents.binding.Bindings.group;
import static org.baseline.documents.binding.Bindings.inside;
import static org.baseline.documents.binding.Bindings.known;
import static org.baseline.documents.binding.Bindings.value;
import static org.baseline.documents.binding.Spelling.MONEY;
import static org.baseline.documents.binding.Spelling.NUMBER;
import static org.baseline.documents.xml.UblParts.DATE;
import static org.baseline.documents.xml.UblParts.PARTY;

import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Spelling;

/** UBL's documents from the order to the receipt of its goods. */
final class UblOrdering {
  static final Binding ORDER =
      all(
          UblParts.PROFILE,
          value("number", "ID"),
          value("sales_order_number", "SalesOrderID"),
          value("issue_date", "IssueDate", DATE),
          UblParts.NOTES,
          value("currency", "DocumentCurrencyCode"),
          value("buyer_reference", "CustomerReference"),
          value("accounting_reference", "AccountingCost"),
          value("contract", "Contract/ID"),
          group("buyer", "BuyerCustomerParty/Party", PARTY),
          group("seller", "SellerSupplierParty/Party", PARTY),
          group("delivery", "Delivery", UblParts.PLACE),
          group("delivery_period", "Delivery/RequestedDeliveryPeriod", UblParts.PERIOD),
          value("payment_terms", "PaymentTerms/Note"),
          UblParts.ADJUSTMENTS,
          value("tax_total", "TaxTotal/TaxAmount", MONEY),
          inside("AnticipatedMonetaryTotal", UblParts.TOTALS),
          each(
              "lines",
              "OrderLine",
              value("note", "Note or LineItem/Note"),
              inside(
                  "LineItem",
                  value("id", "ID"),
                  UblParts.quantity("Quantity"),
                  value("net_amount", "LineExtensionAmount", MONEY),
                  value("accounting_reference", "AccountingCost"),
                  group("period", "Delivery/RequestedDeliveryPeriod", UblParts.PERIOD),
                  UblParts.ADJUSTMENTS,
                  UblParts.PRICE,
                  UblParts.TAXED_ITEM)));

  static final Binding RESPONSE =
      all(
          known("CustomizationID"),
          known("ProfileID"),
          value("number", "ID"),
          value("sales_order_number", "SalesOrderID"),
          value("issue_date", "IssueDate", DATE),
          value(
              "answer",
              "OrderResponseCode",
              Spelling.codes("acknowledged=AB accepted=AP|29 changed=CA|30|4 rejected=RE|27")),
          value(
              "answer",
              "AcceptedIndicator",
              Spelling.codes("accepted=true|1 rejected=false|0").readOnly()),
          UblParts.NOTES,
          value("currency", "DocumentCurrencyCode"),
          value("order_number", "OrderReference/ID"),
          group("seller", "SellerSupplierParty/Party", PARTY),
          group("buyer", "BuyerCustomerParty/Party", PARTY),
          each(
              "lines",
              "OrderLine",
              inside(
                  "LineItem",
                  value("id", "ID"),
                  value("note", "Note"),
                  value(
                      "answer",
                      "LineStatusCode",
                      Spelling.codes(
                          "accepted=5|NoStatus changed=3|1|Revised|Added rejected=7|Disputed|Cancelled")),
                  UblParts.quantity("Quantity"),
                  value("delivery_date", "Delivery/PromisedDeliveryPeriod/EndDate", DATE),
                  value("price", "Price/PriceAmount", MONEY),
                  value("price_quantity", "Price/BaseQuantity", NUMBER),
                  UblParts.ITEM),
              value("order_line", "OrderLineReference/LineID")));

  private static final Binding GOODS_HEAD =
      all(
          known("CustomizationID"),
          known("ProfileID"),
          UblParts.HEAD,
          UblParts.NOTES,
          value("order_number", "OrderReference/ID"));

  private static final Binding BUYER =
      group("buyer", "DeliveryCustomerParty/Party or BuyerCustomerParty/Party", PARTY);
  private static final Binding SELLER =
      group("seller", "DespatchSupplierParty/Party or SellerSupplierParty/Party", PARTY);

  private static final Binding ARRIVAL =
      group("delivery", "Delivery", value("date", "ActualDeliveryDate", DATE), UblParts.PLACE);

  private static final Binding ORDERED =
      all(
          value("order_line", "OrderLineReference/LineID"),
          value("order_number", "OrderLineReference/OrderReference/ID"),
          UblParts.ITEM);

  static final Binding DESPATCH =
      all(
          GOODS_HEAD,
          SELLER,
          BUYER,
          inside(
              "Shipment",
              ARRIVAL,
              value("tracking_number", "Delivery/TrackingID"),
              value("despatch_date", "Delivery/Despatch/ActualDespatchDate", DATE),
              fixed("ID", "NA")),
          each(
              "lines",
              "DespatchLine",
              value("id", "ID"),
              value("note", "Note"),
              UblParts.quantity("DeliveredQuantity"),
              value("outstanding_quantity", "OutstandingQuantity or BackorderQuantity", NUMBER),
              ORDERED));

  static final Binding RECEIPT =
      all(
          GOODS_HEAD,
          value("despatch_number", "DespatchDocumentReference/ID"),
          BUYER,
          SELLER,
          inside("Shipment", ARRIVAL, fixed("ID", "NA")),
          each(
              "lines",
              "ReceiptLine",
              value("id", "ID"),
              value("note", "Note"),
              UblParts.quantity("ReceivedQuantity"),
              value("outstanding_quantity", "ShortQuantity", NUMBER),
              value("rejected_quantity", "RejectedQuantity", NUMBER),
              ORDERED));

  private UblOrdering() {}
}
