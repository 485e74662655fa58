package org.baseline.documents.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An invoice or a credit note, which EN 16931 tells apart only by the type code (BT-3).
 *
 * @param taxPointCode BT-8, from UNTDID 2005
 * @param netTotal BT-109: the lines, less allowances, plus charges
 * @param total BT-112: the same with tax
 * @param payable BT-115: the total, less what was prepaid, plus the rounding
 */
public record Invoice(
    String number,
    String typeCode,
    LocalDate issueDate,
    @Nullable LocalDate dueDate,
    @Nullable String currency,
    BigDecimal payable,
    @Nullable String specification,
    @Nullable String process,
    @Nullable String orderNumber,
    @Nullable String salesOrderNumber,
    @Nullable String despatchNumber,
    @Nullable String receiptNumber,
    @Nullable String buyerReference,
    @Nullable String contract,
    @Nullable String project,
    @Nullable String tender,
    @Nullable Identifier object,
    @Nullable String accountingReference,
    List<Preceding> precedingInvoices,
    List<Note> notes,
    @Nullable Party seller,
    @Nullable Party buyer,
    @Nullable Party payee,
    @Nullable Party taxRepresentative,
    @Nullable Delivery delivery,
    @Nullable Period period,
    @Nullable String paymentTerms,
    @Nullable String paymentReference,
    List<PaymentMeans> paymentMeans,
    @Nullable String mandate,
    @Nullable String creditorId,
    List<PricedLine> lines,
    List<Adjustment> allowances,
    List<Adjustment> charges,
    List<Tax> taxes,
    @Nullable LocalDate taxPointDate,
    @Nullable String taxPointCode,
    @Nullable String taxCurrency,
    @Nullable BigDecimal taxTotalInTaxCurrency,
    BigDecimal lineTotal,
    @Nullable BigDecimal allowanceTotal,
    @Nullable BigDecimal chargeTotal,
    BigDecimal netTotal,
    BigDecimal taxTotal,
    BigDecimal total,
    @Nullable BigDecimal prepaid,
    @Nullable BigDecimal rounding,
    List<Attachment> attachments)
    implements TradeDocument {

  /** The codes of UNTDID 1001 that EN 16931 takes for credit notes. */
  private static final Set<String> CREDITS =
      Set.of(
          "81", "83", "261", "262", "296", "308", "381", "396", "420", "458", "502", "503", "532");

  /** An invoice that this one corrects or completes (BG-3). */
  public record Preceding(String number, @Nullable LocalDate issueDate) {}

  /** One way to pay (BG-16). The code is from UNTDID 4461, and the bank is a BIC. */
  public record PaymentMeans(
      @Nullable String code,
      @Nullable String text,
      @Nullable String account,
      @Nullable String accountName,
      @Nullable String bank,
      @Nullable String cardNumber,
      @Nullable String cardHolder,
      @Nullable String debitedAccount) {}

  /** The tax of one category and rate (BG-23). */
  public record Tax(
      @Nullable String category,
      @Nullable BigDecimal rate,
      @Nullable BigDecimal base,
      @Nullable BigDecimal amount,
      @Nullable String exemptionReason,
      @Nullable String exemptionCode) {}

  /** A supporting document (BG-24), whose content is in base64. */
  public record Attachment(
      String id,
      @Nullable String description,
      @Nullable String url,
      @Nullable String fileName,
      @Nullable String mediaType,
      @Nullable String content) {}

  public static Kind kindOf(String typeCode) {
    return CREDITS.contains(typeCode) ? Kind.CREDIT_NOTE : Kind.INVOICE;
  }

  @Override
  public Kind kind() {
    return kindOf(typeCode);
  }
}
