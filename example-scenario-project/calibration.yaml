# yaml-language-server: $schema=../lcal-engine/src/main/resources/org/lcal/engine/schemas/calibration.schema.json

# All tables in src/main/data are made-up, and so is the second year.
secondYear: src/main/2028

estimate:
  rents: {sales: src/main/data/sales.csv, interestRate: 0.04, years: 25}
  sizes: src/main/data/dwelling-sizes.csv
  demand: {expenditure: src/main/data/expenditure.csv}
  startingPenalties: {households: src/main/data/households.csv}
  penalties: {joint: true, shadowPriceWeight: 1, consumption: src/main/data/floor-area.csv}
  housing: {}
  location:
    flows:
      Low-income households: src/main/data/commuting.csv
      Middle-income households: src/main/data/commuting.csv

forecast: {fixedSupply: true}

# For mvn lcal:transport. This made-up congestion model only shows how a real one plugs in.
transport:
  command: [java, src/main/congestion/Congestion.java, "{network}", "{given}", "{flows}", "{costs}"]
  network: src/main/congestion/gates.csv

prune: {maxMisfit: 0.03}

gate:
  maxMisfit: 0.25
  maxTripCostError: 0.05
  maxHindcastRatio: 1
  realistic: true
  maxForecastChange: 0.03
  maxRatio: 0.3
  maxWorsening: 0.02
  exempt:
    - sector: Flats
      zone: University
      reason: Student halls are let below the market rent.
