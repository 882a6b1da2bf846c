# yaml-language-server: $schema=../lcal-engine/src/main/resources/org/lcal/engine/schemas/calibration.schema.json

# Rents, demand curves and penalties from the made-up tables in src/main/data.
estimate:
  rents: {sales: src/main/data/sales.csv, interestRate: 0.04, years: 25}
  sizes: src/main/data/dwelling-sizes.csv
  demand: {expenditure: src/main/data/expenditure.csv}
  startingPenalties: {households: src/main/data/households.csv}
  penalties:
    bounds: [0.2, 5]
    joint: true
    shadowPriceWeight: 1
    consumption: src/main/data/floor-area.csv

# Remove the # to tune the transportable sectors as well.
# tune: {}

prune: {maxMisfit: 0.03}

gate:
  maxRatio: 0.25
  maxWorsening: 0.02
  exempt:
    - sector: Flats
      zone: University
      reason: Student halls are let below the market rent.
