package org.baseline.bench;

import picocli.CommandLine.Command;

@Command(
    name = "bench",
    header = "Measure one of the figures in docs/performance.md.",
    synopsisSubcommandLabel = "NAME",
    subcommands = {
      CircuitsBench.class,
      EvidenceBench.class,
      FaultsBench.class,
      HistoryBench.class,
      ImportBench.class,
      MappingBench.class,
      NorthwindBench.class,
      ProveBench.class,
      PurchaseBench.class,
      ReconcileBench.class,
      RecordsBench.class,
      SetupBench.class,
      SimulateBench.class,
      SuppliersBench.class
    })
public final class BenchCommand {}
