/** The tabs that GraphiQL opens with. All work on the sample, and a test runs them. */
export const EXAMPLES: readonly string[] = [
  `# What does an order of 100 for the coast's factories do?
# Press Ctrl-Enter to run. "sample" is an invented economy.
query Impact {
  io {
    impact(
      input: {
        dataset: "sample"
        shocks: [{ region: "COAST", sector: "MAN", amount: 100 }]
        closure: HOUSEHOLDS
        variables: ["output", "valueAdded", "jobs"]
      }
    ) {
      totals { variable unit initial direct indirect induced total }
      rows(
        where: { field: "variable", in: "jobs" }
        orderBy: { field: "total", direction: DESC }
        limit: 5
      ) { regionName sectorName total }
      notes { code message }
    }
  }
}
`,
  `# Jobs per unit of final demand, and how many stay in the region.
query Multipliers {
  multipliers(dataset: "sample", variable: "jobs", regions: ["VALLEY"]) {
    sectorCode
    sectorName
    unit
    total
    local
    spillover
  }
}
`,
  `# Espírito Santo's quarterly GDP, as published by IJSN (2011).
query Series {
  timeSeries(dataset: "es-gdp", keys: ["volume", "nominal"]) {
    key
    name
    unit
    observations(from: "2008") { period value }
  }
}
`,
  `query Regions {
  region(code: "ES") {
    name
    children { name children { name children { code name } } }
  }
}
`,
  `query Catalogue {
  datasets { name version kind summary origin { citation } }
  methods { name description example }
}
`,
  `# Follow it with: { run(id: "…") { status progress resultJson } }
mutation Background {
  startRun(method: "io.multipliers", input: { dataset: "sample", variable: "income" }) {
    id
    status
  }
}
`,
];
