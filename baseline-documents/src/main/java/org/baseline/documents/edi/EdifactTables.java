package org.baseline.documents.edi;

import static org.baseline.documents.binding.Bindings.all;
import static org.baseline.documents.binding.Bindings.each;
import static org.baseline.documents.binding.Bindings.fixed;
import static org.baseline.documents.binding.Bindings.group;
import static org.baseline.documents.binding.Bindings.inside;
import static org.baseline.documents.binding.Bindings.known;
import static org.baseline.documents.binding.Bindings.value;
import static org.baseline.documents.binding.Spelling.cutTo;
import static org.baseline.documents.binding.Spelling.whole;

import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Outline;
import org.baseline.documents.binding.Spelling;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.StringNode;

/** Where INVOIC and ORDERS have each field. Lengths are those of directory D.14B. */
final class EdifactTables {
  static final Outline INVOIC_OUTLINE =
      Outline.parse(
          """
          BGM DTM PAI ALI IMD FTX LOC GIS GEI RFF(DTM GIR) NAD(LOC FII RFF(DTM) DOC(DTM) CTA(COM)) TAX(MOA LOC)
          CUX(DTM) PAT(DTM PCD MOA PAI FII) PYT(DTM PCD MOA PAI FII) TDT(LOC DTM RFF) TOD(LOC) PAC(MEA)
          ALC(ALI FTX RFF DTM QTY PCD MOA RTE TAX(MOA)) EFI(CED COM RFF DTM QTY)
          LIN(PIA IMD MEA QTY PCD ALI DTM GIN GIR QVR FTX MOA(CUX) PAT(DTM PCD MOA) PYT(DTM PCD MOA) PRI(CUX APR RNG DTM)
            RFF(DTM) PAC(MEA) LOC(QTY DTM) TAX(MOA LOC) NAD(LOC RFF CTA(COM)) ALC(ALI DTM FTX QTY PCD MOA RTE TAX(MOA)))
          UNS(CNT MOA(RFF DTM) TAX(MOA) ALC(ALI MOA FTX))
          """);

  static final Outline ORDERS_OUTLINE =
      Outline.parse(
          """
          BGM DTM PAI ALI IMD FTX RFF(DTM) NAD(LOC FII RFF(DTM) DOC(DTM) CTA(COM)) TAX(MOA LOC) CUX(PCD DTM)
          PAT(DTM PCD MOA) PYT(DTM PCD MOA) TDT(LOC DTM) TOD(LOC) PAC(MEA) SCC(FTX RFF QTY(DTM))
          ALC(ALI DTM QTY PCD MOA RTE TAX(MOA))
          LIN(PIA IMD MEA QTY PCD ALI DTM MOA GIN GIR QVR FTX PRI(CUX APR RNG DTM) RFF(DTM) PAC(MEA QTY DTM) LOC(QTY DTM)
            TAX(MOA LOC) NAD(LOC RFF CTA(COM)) ALC(ALI DTM QTY PCD MOA RTE TAX(MOA)) SCC(FTX RFF QTY(DTM)))
          UNS(MOA CNT ALC(ALI MOA))
          """);

  private static final String DUE = "DTM[@1=13][@1.3=102]/@1.2";

  /** Format 102, or 203 and its like with a time after the day. */
  private static final Spelling DATE =
      Spelling.date(
          "(\\d{4}|\\d\\d(?=\\d{4}$))(\\d\\d)(\\d\\d)(?:\\d{4}.{0,8})?",
          DateTimeFormatter.BASIC_ISO_DATE);

  /** ISO 9735 allows either decimal mark. */
  private static final Spelling NUMBER =
      new Spelling(
          (text, at) -> DecimalNode.valueOf(Spelling.number(text.replace(',', '.'), at)),
          Spelling.NUMBER.writer(),
          false);

  private static final Spelling MONEY = NUMBER.asMoney();

  /** PCE is the old code for a piece. */
  private static final Spelling UNIT =
      new Spelling(
          (text, _) -> StringNode.valueOf(text.equals("PCE") ? "H87" : text),
          whole(8).writer(),
          false);

  /** Other free text under the same qualifier is a note. */
  private static final Spelling URN =
      new Spelling(
          (text, _) -> text.matches("\\S+:\\S+") ? StringNode.valueOf(text) : null,
          whole(TextLines.LENGTH).when(text -> text.matches("\\S+:\\S+")).writer(),
          false);

  /** Older messages name the agency, where EN 16931 names the scheme. */
  private static final Binding ID =
      all(
          value("id", "@2", whole(35)),
          value("scheme", "@2.2", whole(17)),
          value("scheme", "@2.3", Spelling.codes("0088=9 0060=16").readOnly()));

  private static final Binding ADDRESS =
      group(
          "address",
          ".",
          value("street", "@5", cutTo(256)),
          value("street2", "@5.2", cutTo(256)),
          value("street3", "@5.3", cutTo(256)),
          value("city", "@6", cutTo(35)),
          value("region", "@7.4 or @7", cutTo(70)),
          value("postcode", "@8", whole(17)),
          value("country", "@9", whole(3)));

  private static final Binding PARTY =
      all(
          each("ids", ".", ID),
          value("name", "@4 or @3", cutTo(70)),
          value("trading_name", "@4.2", cutTo(70)),
          ADDRESS,
          group(
              "legal_id",
              "RFF[@1=GN]",
              value("id", "@1.2", whole(70)),
              value("scheme", "@1.3", whole(6))),
          value("vat_id", "RFF[@1=VA]/@1.2", whole(70)),
          value("tax_id", "RFF[@1=AHP|FC]/@1.2", whole(70)),
          group(
              "endpoint",
              "CTA[@1=IC][@2.2=]",
              value("id", "COM/@1", whole(512)),
              value("scheme", "COM/@1.2", whole(4))),
          group(
              "contact",
              "CTA[@1=SU] or CTA",
              value("name", "@2.2", cutTo(256)),
              value("phone", "COM[@1.2=TE]/@1", whole(512)),
              value("email", "COM[@1.2=EM]/@1", whole(512))));

  private static final Binding TAX =
      inside(
          "TAX[@1=7][@2=VAT]",
          value("tax_rate", "@5.4", NUMBER),
          value("tax_category", "@6", whole(3)));

  private static final Binding ALLOWANCE = adjustment("1|3", "204|8", "@2.2");
  private static final Binding CHARGE = adjustment("2|3", "23|8|204", "@5");

  private static final Binding ITEM =
      group(
          "item",
          ".",
          group(
              "standard_id",
              ".",
              value("id", "@3", whole(35)),
              value("scheme", "@3.2", Spelling.codes("0160=SRV|EN|UP 0088=EN"))),
          inside("PIA[@1=5|1][@2.2=SA|VP|VN]", value("seller_id", "@2", whole(35))),
          inside("PIA[@1=5|1][@2.2=IN|BP]", value("buyer_id", "@2", whole(35))),
          each(
              "classifications",
              "PIA[@1=1]",
              value("code", "@2", whole(35)),
              value("list", "@2.2", whole(3)),
              value("version", "@2.3", whole(17))),
          value("name", "IMD[@1=F]/@3.4", cutTo(256)),
          value("description", "IMD[@1=A|E]/@3.4", cutTo(256)),
          value("origin", "ALI/@1", whole(3)),
          each(
              "properties",
              "FTX[@1=ACF]",
              value("name", "@4", cutTo(TextLines.LENGTH)),
              value("value", "@4.2", cutTo(TextLines.LENGTH))));

  private static final Binding HEAD =
      all(
          value("number", "BGM/@2", whole(70)),
          date("issue_date", "137|3"),
          inside("FTX[@1=AAB]", text("payment_terms")),
          inside(
              "FTX[@1=DOC]",
              value("specification", "@4", URN),
              value("process", "@3", whole(17)),
              value("process", "@4.2", URN.when(urn -> urn.length() > 17))),
          reference("contract", "CT"),
          reference("sales_order_number", "VN"),
          group("seller", "NAD[@1=SE] or NAD[@1=SU] or NAD[@1=II]", PARTY),
          group("buyer", "NAD[@1=BY] or NAD[@1=IV]", PARTY),
          value("buyer_reference", "NAD[@1=BY]/RFF[@1=CR]/@1.2 or RFF[@1=CR]/@1.2", whole(70)),
          value("accounting_reference", "NAD[@1=BY]/RFF[@1=AOU]/@1.2", whole(70)),
          value("currency", "CUX[@1=2|1]/@1.2", whole(3)),
          known("CUX/@1.3"),
          each("allowances", "ALC[@1=A]", ALLOWANCE),
          each("charges", "ALC[@1=C]", CHARGE));

  private static final Binding NOTES =
      each("notes", "FTX", text("text"), value("subject", "@1", whole(3)));

  private static final Binding TOTALS =
      all(
          amount("line_total", "79"),
          amount("allowance_total", "260"),
          amount("charge_total", "259"),
          amount("net_total", "389", "125"),
          amount("tax_total", "176", "124"),
          amount("total", "388", "77", "86", "39", "128"),
          amount("prepaid", "113"),
          amount("rounding", "366"),
          amount("payable", "9"),
          known("CNT/@1"),
          known("CNT/@1.2"),
          // Older messages give here what is not in the header.
          each("late_allowances", "ALC[@1=A]", ALLOWANCE),
          each("late_charges", "ALC[@1=C]", CHARGE));

  static final Binding INVOIC =
      all(
          value("type_code", "BGM/@1", whole(3)),
          HEAD,
          date("tax_point_date", "131"),
          group("period", ".", date("start", "167"), date("end", "168")),
          each("exemptions", "FTX[@1=AGM]", value("code", "@3", whole(17)), text("reason")),
          inside("FTX[@1=AAT]", text("means_text")),
          inside("FTX[@1=REG][@2=1]", text("legal_form")),
          NOTES,
          reference("project", "AEP"),
          reference("order_number", "ON"),
          reference("receipt_number", "ALO"),
          reference("despatch_number", "AAK|DQ"),
          reference("tender", "GC"),
          group(
              "object",
              "RFF[@1=ATS]/GIR[@1=14]",
              value("id", "@2", whole(35)),
              value("scheme", "@2.2", whole(3))),
          each(
              "preceding_invoices",
              "RFF[@1=OI|IV]",
              value("number", "@1.2", whole(70)),
              date("issue_date", "384|171")),
          reference("payment_reference", "PQ"),
          each(
              "payment_means",
              "NAD[@1=SE|SU]/FII[@1=RB|BF] or NAD[@1=PE]/FII[@1=RB|BF]",
              value("account", "@2", whole(35)),
              value("account_name", "@2.2", cutTo(35)),
              value("bank", "@3", whole(11))),
          value("debited_account", "NAD[@1=BY]/FII[@1=BI|PB]/@2", whole(35)),
          value("mandate", "NAD[@1=BY]/RFF[@1=AVS]/@1.2", whole(70)),
          value("creditor_id", "NAD[@1=BY]/RFF[@1=AII]/@1.2", whole(70)),
          group("payee", "NAD[@1=PE]", PARTY),
          group("tax_representative", "NAD[@1=LC]", PARTY),
          delivery("35"),
          value("tax_currency", "CUX[@1=6]/@1.2", whole(3)),
          value("due_date", "PYT[@1=1|3]/" + DUE + " or PAT[@1=1|3]/" + DUE + " or " + DUE, DATE),
          value("means_code", "PYT[@1=1|3]/PAI/@1.3 or PAI/@1.3", whole(3)),
          each(
              "attachments",
              "EFI",
              value("file_name", "@1", cutTo(35)),
              value("description", "@1.2", cutTo(256)),
              value("url", "COM[@1.2=AO]/@1", whole(512)),
              value("id", "RFF[@1=ATS]/@1.2", whole(70))),
          lines("47|46"),
          inside(
              "UNS[@1=S]",
              TOTALS,
              amount("tax_total_in_tax_currency", "2"),
              each(
                  "taxes",
                  "TAX[@1=7][@2=VAT]",
                  value("rate", "@5.4", NUMBER),
                  value("category", "@6", whole(3)),
                  amount("base", "125"),
                  amount("amount", "124"))));

  static final Binding ORDERS =
      all(
          HEAD,
          fixed("BGM/@1", "220"),
          NOTES,
          delivery("2"),
          group("delivery_period", ".", date("start", "64"), date("end", "63")),
          lines("21"),
          inside("UNS[@1=S]", TOTALS),
          fixed("UNS/@1", "S"));

  private EdifactTables() {}

  private static Binding lines(String quantity) {
    return each(
        "lines",
        "LIN",
        value("id", "@1", whole(6)),
        // Here many senders give the buyer's or the seller's number, and not a standard one.
        value("main_id_type", "@3.2", Spelling.TEXT.readOnly()),
        ITEM,
        inside(
            Stream.of(quantity.split("\\|"))
                .map(code -> "QTY[@1=" + code + "]")
                .collect(Collectors.joining(" or ")),
            value("quantity", "@1.2", NUMBER),
            value("unit", "@1.3", UNIT)),
        group("period", ".", date("start", "167"), date("end", "168")),
        date("delivery_date", "2"),
        inside("FTX[@1=ACB|AAI|LIN]", text("note")),
        amount("net_amount", "203", "66"),
        inside(
            "PRI[@1=AAA] or PRI[@1=INV|CAL]",
            value("price", "@1.2", MONEY),
            value("price_quantity", "@1.5", NUMBER),
            value("price_unit", "@1.6", UNIT)),
        value("gross_price", "PRI[@1=AAB]/@1.2", MONEY),
        value("price_quantity", "PRI[@1=AAB]/@1.5", NUMBER.readOnly()),
        value("price_unit", "PRI[@1=AAB]/@1.6", UNIT.readOnly()),
        group(
            "object",
            "RFF[@1=AVE]",
            value("id", "@1.2", whole(70)),
            value("scheme", "@1.3", whole(6))),
        value("order_line", "RFF[@1=ON]/@1.3", whole(6)),
        reference("accounting_reference", "AWQ"),
        TAX,
        inside("ALC[@1=A][MOA/@1=509]", value("price_discount", "MOA/@1.2", NUMBER)),
        each("allowances", "ALC[@1=A]", ALLOWANCE, fixed("@3", "2")),
        each("charges", "ALC[@1=C]", CHARGE, fixed("@3", "2")));
  }

  private static Binding adjustment(String percent, String amount, String code) {
    return all(
        value("reason_code", code, whole(3)),
        value("reason", "@2", cutTo(35)),
        value("percent", "PCD[@1=" + percent + "]/@1.2", NUMBER),
        amount("amount", amount),
        amount("base", "25"),
        TAX);
  }

  private static Binding delivery(String day) {
    return group(
        "delivery",
        ".",
        date("date", day),
        inside(
            "NAD[@1=DP] or NAD[@1=ST]",
            group("location", ".", ID),
            value("name", "@4", cutTo(70)),
            ADDRESS));
  }

  private static Binding date(String field, String qualifiers) {
    return value(
        field,
        Stream.of(qualifiers.split("\\|"))
            .map(code -> "DTM[@1=" + code + "][@1.3=102|101|203|204|303|]/@1.2")
            .collect(Collectors.joining(" or ")),
        DATE);
  }

  private static Binding reference(String field, String qualifiers) {
    return value(field, "RFF[@1=" + qualifiers + "]/@1.2", whole(70));
  }

  private static Binding amount(String field, String... qualifiers) {
    return value(
        field,
        Stream.of(qualifiers)
            .map(code -> "MOA[@1=" + code + "]/@1.2")
            .collect(Collectors.joining(" or ")),
        MONEY);
  }

  private static Binding text(String field) {
    return new TextLines(field);
  }
}
