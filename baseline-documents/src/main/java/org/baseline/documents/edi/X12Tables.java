package org.baseline.documents.edi;

import static org.baseline.documents.binding.Bindings.all;
import static org.baseline.documents.binding.Bindings.each;
import static org.baseline.documents.binding.Bindings.fixed;
import static org.baseline.documents.binding.Bindings.group;
import static org.baseline.documents.binding.Bindings.inside;
import static org.baseline.documents.binding.Bindings.known;
import static org.baseline.documents.binding.Bindings.value;
import static org.baseline.documents.binding.Spelling.MONEY;
import static org.baseline.documents.binding.Spelling.NUMBER;
import static org.baseline.documents.binding.Spelling.cutTo;
import static org.baseline.documents.binding.Spelling.whole;

import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Outline;
import org.baseline.documents.binding.Spelling;
import tools.jackson.databind.node.DecimalNode;

/**
 * Where the sets 850, 855, 856 and 810 have each field. Lengths are those of version 4010. A value
 * that follows its qualifier, such as a product's id, is the attribute of that name.
 */
final class X12Tables {
  static final Outline OUTLINE_810 =
      Outline.parse(
          """
          BIG NTE CUR REF PER N1(N2 N3 N4 REF PER) ITD DTM FOB N9(MSG)
          IT1(CRC QTY CUR IT3 TXI CTP PAM MEA PID PWK PKG PO4 ITD REF PER SDQ DTM CAD SAC(TXI)
            SLN(DTM REF PID SAC TXI) N1(N2 N3 N4 REF PER))
          TDS(TXI CAD AMT SAC(TXI) ISS CTT)
          """);

  /** Of 855 as well. */
  static final Outline OUTLINE_850 =
      Outline.parse(
          """
          BEG BAK CUR REF PER TAX FOB CTP PAM CSH SAC(CUR) ITD DIS DTM PID MEA PKG TD1 TD5 TXI AMT N9(DTM MSG MTX)
          N1(N2 N3 N4 REF PER FOB TD1 TD5 PKG)
          PO1(LIN CUR PO3 CTP PAM MEA PID PWK PO4 REF PER SAC(CUR) ITD SDQ DTM TD5 ACK(DTM) TXI MSG SCH(TD5 REF) PKG
            N9(DTM MSG MTX) N1(N2 N3 N4 REF PER) SLN(PID SAC DTM) AMT)
          CTT(AMT)
          """);

  static final Outline OUTLINE_856 =
      Outline.parse(
          "BSN DTM HL(LIN SN1 SLN PRF PO4 PID MEA PWK PKG TD1 TD5 TD3 TD4 REF PER MAN DTM FOB N1(N2 N3 N4 REF PER) CUR) CTT");

  private static final Spelling DATE =
      Spelling.date("(\\d{4}|\\d\\d)(\\d\\d)(\\d\\d)", DateTimeFormatter.BASIC_ISO_DATE);

  /** The type N2. Some senders write the point all the same. */
  private static final Spelling CENTS =
      new Spelling(
          (text, at) ->
              DecimalNode.valueOf(
                  Spelling.number(text, at).movePointLeft(text.contains(".") ? 0 : 2)),
          value ->
              value
                  .decimalValue()
                  .movePointRight(2)
                  .setScale(0, RoundingMode.HALF_UP)
                  .toPlainString(),
          true);

  /**
   * From UN/ECE Recommendations 20 and 21 to element 355, where the same letters mean other things.
   */
  private static final Spelling UNIT =
      Spelling.codes(
          """
          EA=EA H87=PC C62=UN NAR=EA PR=PR SET=ST DZN=DZ KT=KT LO=LO XCS=CA XBX=BX XCT=CT XPK=PK XPX=PL XBG=BG
          XRO=RL XBO=BO XDR=DR XBE=BD XST=SH KGM=KG GRM=GR TNE=MP LBR=LB ONZ=OZ STN=TN MTR=MR CMT=CM FOT=FT INH=IN
          YRD=YD MTK=SM FTK=SF MTQ=CR LTR=LT MLT=ML GLL=GA HUR=HR DAY=DA WEE=WK MON=MO ANN=YR KWH=KH
          """);

  private static final Binding ADDRESS =
      group(
          "address",
          ".",
          value("street", "N3/@1", cutTo(55)),
          value("street2", "N3/@2", cutTo(55)),
          value("city", "N4/@1", cutTo(30)),
          value("region", "N4/@2", whole(2)),
          value("postcode", "N4/@3", whole(15)),
          value("country", "N4/@4", whole(3)));

  private static final Binding ID =
      all(
          value("id", "@4", whole(80)),
          value("scheme", "@3", Spelling.codes("0060=1 0088=UL")),
          fixed("@3", "92"));

  private static final Binding PARTY =
      all(
          value("name", "@2", cutTo(60)),
          each("ids", ".", ID),
          value("trading_name", "N2/@1", cutTo(60)),
          ADDRESS,
          value("vat_id", "REF[@1=VX]/@2", whole(30)),
          value("tax_id", "REF[@1=TJ]/@2", whole(30)),
          group(
              "contact",
              "PER[@1=IC] or PER",
              value("name", "@2", cutTo(60)),
              value("phone", "@TE", whole(80)),
              value("email", "@EM", whole(80))));

  private static final Binding PARTIES =
      all(
          group("seller", firstOf("N1", "SE SU VN II RE RI SF SH"), PARTY),
          group("buyer", firstOf("N1", "BY BT OB"), PARTY));

  private static final Binding SHIP_TO =
      inside(
          "N1[@1=ST]",
          value("name", "@2", cutTo(60)),
          group("location", ".", ID),
          ADDRESS,
          fixed("@2", "SHIP TO"));

  private static final Binding ADJUSTMENTS =
      all(adjustments("allowances", "A"), adjustments("charges", "C"));

  private static final Binding REFERENCES =
      all(
          value("sales_order_number", "REF[@1=VN|CO]/@2", whole(30)),
          value("contract", "REF[@1=CT]/@2", whole(30)),
          value("buyer_reference", "REF[@1=CR]/@2", whole(30)),
          value("payment_terms", "ITD/@12", cutTo(80)),
          value("currency", "CUR[@1=SE]/@2", whole(3)));

  static final Binding INVOICE =
      all(
          value("issue_date", "BIG/@1", DATE),
          value("number", "BIG/@2", whole(22)),
          value("order_number", "BIG/@4", whole(22)),
          value("type_code", "BIG/@7", Spelling.codes("380=DI|PR|CA 381=CR|CN 383=DR 384=CO")),
          each("notes", "NTE", value("text", "@2", cutTo(80)), fixed("@1", "GEN")),
          REFERENCES,
          each("preceding_invoices", "REF[@1=OI]", value("number", "@2", whole(30))),
          value("despatch_number", "REF[@1=SI|PK]/@2", whole(30)),
          PARTIES,
          group("payee", firstOf("N1", "PE RE RI"), PARTY),
          group("delivery", ".", SHIP_TO, date("date", "035")),
          value("due_date", "ITD/@6", DATE),
          group("period", ".", date("start", "150"), date("end", "151")),
          each(
              "lines",
              "IT1",
              line(),
              value("net_amount", "PAM[@4=1]/@5", MONEY),
              value("tax_rate", "TXI[@1=VA|ST|GS]/@3", NUMBER)),
          inside(
              "TDS",
              value("payable", "@1", CENTS),
              inside("TXI[@1=TX]", value("tax_total", "@2", MONEY.readOnly())),
              each(
                  "taxes",
                  "TXI",
                  value("amount", "@2", MONEY),
                  value("rate", "@3", NUMBER),
                  value("base", "@8", MONEY),
                  fixed("@1", "VA")),
              ADJUSTMENTS,
              value("line_count", "CTT/@1", NUMBER)));

  static final Binding ORDER =
      all(
          inside(
              "BEG",
              value("number", "@3", whole(22)),
              value("issue_date", "@5", DATE),
              fixed("@1", "00"),
              fixed("@2", "SA")),
          REFERENCES,
          ADJUSTMENTS,
          each(
              "notes", "N9[@1=L1] or N9", value("text", "MSG/@1", cutTo(264)), fixed("@2", "NOTE")),
          PARTIES,
          group("delivery", ".", SHIP_TO, date("date", "002")),
          group("delivery_period", ".", date("start", "064"), date("end", "063")),
          each(
              "lines",
              "PO1",
              line(),
              date("delivery_date", "002"),
              value("note", "MSG/@1", cutTo(264)),
              value("net_amount", "AMT[@1=1]/@2", MONEY)),
          value("line_count", "CTT/@1", NUMBER),
          value("line_total", "CTT/AMT[@1=1]/@2", MONEY.readOnly()),
          value("payable", "CTT/AMT[@1=TT]/@2", MONEY));

  static final Binding RESPONSE =
      all(
          value("number", "BAK/@8 or BAK/@3"),
          value("order_number", "BAK/@3"),
          value("issue_date", "BAK/@9 or BAK/@4", DATE),
          value(
              "answer",
              "BAK/@2",
              Spelling.codes("accepted=AD|AK|AT changed=AC|AE rejected=RD|RF|RJ|RO")),
          value("sales_order_number", "REF[@1=VN|CO]/@2"),
          PARTIES,
          each(
              "lines",
              "PO1",
              value("order_line", "@1"),
              value(
                  "answer",
                  "ACK/@1",
                  Spelling.codes(
                      "accepted=IA|AC|AR changed=IB|IC|IP|IQ|IS|DR|BP rejected=IR|ID|R1|R2|R3|R4")),
              value("quantity", "ACK/@2 or @2", NUMBER),
              value("unit", "ACK/@3 or @3", UNIT),
              price(),
              value("delivery_date", "ACK[@4=067|017]/@5", DATE),
              item(".")),
          value("line_count", "CTT/@1", NUMBER));

  static final Binding DESPATCH =
      all(
          value("number", "BSN/@2"),
          value("issue_date", "BSN/@3", DATE),
          value("despatch_date", "HL[@3=S]/DTM[@1=011]/@2 or DTM[@1=011]/@2", DATE),
          inside(
              "HL[@3=S]",
              value("tracking_number", "REF[@1=CN|2I]/@2"),
              PARTIES,
              group("delivery", ".", SHIP_TO, date("date", "017|067"))),
          each(
              "lines",
              "HL[@3=I]",
              value("id", "LIN/@1"),
              value("quantity", "SN1/@2", NUMBER),
              value("unit", "SN1/@3", UNIT),
              value("order_number", "@order"),
              item("LIN")),
          known("CTT/@1"));

  private X12Tables() {}

  private static Binding line() {
    return all(
        value("id", "@1", whole(20)),
        value("quantity", "@2", NUMBER),
        value("unit", "@3", UNIT),
        price(),
        item("."),
        ADJUSTMENTS);
  }

  private static Binding price() {
    return all(
        value("price", "@4", MONEY),
        value("price_quantity", "@5", Spelling.codes("1=PE|TE|QE|UM|NT|CP 100=HP 1000=TP")));
  }

  private static Binding item(String segment) {
    Function<String, String> ids =
        codes ->
            Stream.of(codes.split(" "))
                .map(code -> segment + "/@" + code)
                .collect(Collectors.joining(" or "));
    return group(
        "item",
        ".",
        value("seller_id", ids.apply("VP VN VC"), whole(48)),
        value("buyer_id", ids.apply("BP IN CB SK"), whole(48)),
        group("standard_id", ".", value("id", ids.apply("EN UK UP UA UI"), whole(48))),
        value("name", "PID[@1=F]/@5", cutTo(80)));
  }

  private static Binding adjustments(String field, String indicator) {
    return each(
        field,
        "SAC[@1=" + indicator + "][@12=|01|02|06|ZZ]",
        value("amount", "@5", CENTS),
        value("reason", "@15", cutTo(80)),
        value("tax_rate", "TXI[@1=VA|ST|GS]/@3", NUMBER.readOnly()),
        fixed("@2", "ZZZZ"));
  }

  private static Binding date(String field, String qualifiers) {
    return value(field, "DTM[@1=" + qualifiers + "]/@2", DATE);
  }

  private static String firstOf(String segment, String qualifiers) {
    return Stream.of(qualifiers.split(" "))
        .map(code -> segment + "[@1=" + code + "]")
        .collect(Collectors.joining(" or "));
  }
}
