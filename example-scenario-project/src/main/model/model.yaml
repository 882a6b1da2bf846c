# yaml-language-server: $schema=../../../../lcal-engine/src/main/resources/org/lcal/engine/schemas/model.schema.json
# Alder Bay is a made-up region. Its rents and many of its parameters are first guesses,
# which the estimate section of calibration.yaml replaces.
format: 1
study: {code: ALD, name: Alder Bay (made-up)}
scenarios:
  - {code: 25A, name: Base year 2025}
  - code: 35A
    name: Trend 2035
    previous: 25A
    growth: {Manufacturing: 5%, Government and university: 12%}
    floorspace: {Flats: 10%, Terraced houses: 8%, Detached houses: 4%}
  - code: 35B
    name: Flats at Northgate 2035
    variantOf: 35A
    floorspace: {Flats: {Northgate: 30000}}
  - code: 35T
    name: Flats and a tram 2035
    variantOf: 35B
    scaleCosts: {between: Northgate, and: [Old Town, University], by: -25%}

tables: [statistics.csv]
costs: {disutility: costs/commuting-disutility.csv, money: costs/commuting-money.csv}

sectors:
  - id: 1
    name: Manufacturing
    observed: {exogenousProduction: Manufacturing jobs}
    growthAttractors:
      Manufacturing: {weight: 1, production: 1}
    demand:
      Low-income households: 0.27
      Middle-income households: 0.32
      High-income households: 0.08
      Young singles: 0.09

  - id: 2
    name: Port and logistics
    observed: {exogenousProduction: [Port jobs, Warehouse jobs]}
    demand:
      Low-income households: 0.3
      Middle-income households: 0.28
      High-income households: 0.07
      Young singles: 0.11

  - id: 3
    name: Government and university
    observed: {exogenousProduction: Public sector jobs}
    demand:
      Low-income households: 0.1
      Middle-income households: 0.31
      High-income households: 0.21
      Young singles: 0.14

  - id: 11
    name: Retail
    observed: {production: Retail jobs}
    location: {dispersion: 0.0022, priceScale: 0.8}
    attractors: {Government and university: 0.2, Retail: 1}
    demand:
      Low-income households: 0.31
      Middle-income households: 0.19
      High-income households: 0.04
      Young singles: 0.22
    costs: {disutility: costs/shopping-disutility.csv, money: costs/shopping-money.csv}

  - id: 12
    name: Health and schools
    observed: {production: Health and school jobs}
    location: {dispersion: 0.0018, priceScale: 0.6}
    attractors: {Government and university: 0.2, Health and schools: 1}
    demand:
      Low-income households: 0.16
      Middle-income households: 0.33
      High-income households: 0.15
      Young singles: 0.12
    costs: {disutility: costs/shopping-disutility.csv, money: costs/shopping-money.csv}

  - id: 21
    name: Low-income households
    observed: {production: Low-income households}
    location: {dispersion: 0.0015, priceScale: 1.1}
    attractors: {Low-income households: 1}
    demand:
      Retail: 0.2
      Health and schools: 0.27
      Flats: {minimum: 30, maximum: 95, elasticity: 0.08}
      Terraced houses: {minimum: 60, maximum: 150, elasticity: 0.08}
      Detached houses: {minimum: 85, maximum: 240, elasticity: 0.08}
    substitutes:
      - dispersion: 0.003
        penalties: {Flats: 1, Terraced houses: 1, Detached houses: 1}

  - id: 22
    name: Middle-income households
    observed: {production: Middle-income households}
    location: {dispersion: 0.0012, priceScale: 0.9}
    attractors: {Middle-income households: 1}
    demand:
      Retail: 0.27
      Health and schools: 0.3
      Flats: {minimum: 30, maximum: 95, elasticity: 0.08}
      Terraced houses: {minimum: 60, maximum: 150, elasticity: 0.08}
      Detached houses: {minimum: 85, maximum: 240, elasticity: 0.08}
    substitutes:
      - dispersion: 0.003
        penalties: {Flats: 1, Terraced houses: 1, Detached houses: 1}

  - id: 23
    name: High-income households
    observed: {production: High-income households}
    location: {dispersion: 0.0011, priceScale: 0.7}
    attractors: {High-income households: 1}
    demand:
      Retail: 0.36
      Health and schools: 0.31
      Flats: {minimum: 30, maximum: 95, elasticity: 0.08}
      Terraced houses: {minimum: 60, maximum: 150, elasticity: 0.08}
      Detached houses: {minimum: 85, maximum: 240, elasticity: 0.08}
    substitutes:
      - dispersion: 0.003
        penalties: {Flats: 1, Terraced houses: 1, Detached houses: 1}

  - id: 24
    name: Young singles
    observed: {production: Young singles}
    location: {dispersion: 0.0021, priceScale: 1}
    attractors: {Young singles: 1}
    demand:
      Retail: 0.24
      Health and schools: 0.12
      Flats: {minimum: 30, maximum: 95, elasticity: 0.08}
      Terraced houses: {minimum: 60, maximum: 150, elasticity: 0.08}
      Detached houses: {minimum: 85, maximum: 240, elasticity: 0.08}
    substitutes:
      - dispersion: 0.003
        penalties: {Flats: 1, Terraced houses: 1, Detached houses: 1}
  - {id: 31, name: Flats}
  - {id: 32, name: Terraced houses}
  - {id: 33, name: Detached houses}
