package org.baseline.cli;

import java.nio.file.Path;
import java.util.List;
import org.baseline.documents.Documents;
import org.baseline.documents.Reading;
import org.baseline.documents.Syntax;
import org.baseline.documents.Writing;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.TradeDocument;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    header = "Print a trade document in another syntax, with no node.",
    description =
        "Reads UBL, CII, Factur-X, EDIFACT, X12 and its own JSON. Whatever is not read, or cannot be written, is named on standard error.")
final class ConvertCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "FILE")
  Path file;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "json|ubl|cii|edifact|x12",
      description = "The syntax to write.")
  String to = "";

  @Option(
      names = "--document",
      paramLabel = "N",
      description = "Only this one of the file's documents, from 1.")
  @Nullable Integer which;

  @Option(names = "--currency", paramLabel = "CODE", description = "For documents that name none.")
  @Nullable String currency;

  @Override
  public void run() {
    Syntax syntax =
        Syntax.named(to)
            .orElseThrow(
                () ->
                    new ParameterException(
                        command.commandLine(), "--to must be json, ubl, cii, edifact or x12"));
    Writing written = DocumentFile.with(file, bytes -> convert(bytes, syntax));
    written.notes().forEach(this::note);
    // The bytes are UTF-8 and say so, whatever the terminal's encoding.
    System.out.writeBytes(written.bytes());
    System.out.flush();
  }

  private Writing convert(byte[] bytes, Syntax syntax) {
    Reading reading = Documents.read(bytes, currency);
    List<TradeDocument> all = reading.documents();
    if (which == null
        ? all.size() > 1 && !syntax.holdsSeveral()
        : which < 1 || which > all.size()) {
      throw new DocumentFault(
          "choose one of its documents with --document, from 1 to " + all.size());
    }
    reading.notes().stream()
        .filter(note -> which == null || !note.matches("(?s)document (?!" + which + ":)\\d+:.*"))
        .forEach(this::note);
    return Documents.write(which == null ? all : List.of(all.get(which - 1)), syntax);
  }

  private void note(String text) {
    command.commandLine().getErr().println("note: " + DocumentFile.printable(text));
  }
}
