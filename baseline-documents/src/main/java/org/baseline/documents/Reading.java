package org.baseline.documents;

import java.util.List;
import org.baseline.documents.model.TradeDocument;

/**
 * The documents of a file.
 *
 * @param notes what was odd or assumed, and what the file says beyond the model
 */
public record Reading(String mediaType, List<TradeDocument> documents, List<String> notes) {}
