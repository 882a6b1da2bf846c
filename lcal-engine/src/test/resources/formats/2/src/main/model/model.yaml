# A made-up town, with published tables and later scenarios.
format: 1
study: {code: TWO, name: Stored town (made-up)}
scenarios:
  - {code: 25A, name: Base year}
  - code: 35A
    name: Growth
    previous: 25A
    growth: {Industry: {Works: 200}}
    floorspace: {Flats: 8%, Houses: 4%}
    tax: {Services: {Centre: 15}}
  - code: 35B
    name: Toll
    previous: 25A
    changes: changes.csv
    costs:
      disutility: {file: toll.csv, consuming: From, producing: To, column: Minutes}
      money: {file: toll.csv, consuming: From, producing: To, column: Fare}
  - code: 35C
    name: Tram
    previous: 25A
    costs:
      disutility: {file: tram.omx, matrix: time, lookup: taz, transpose: true}
      money: {file: tram.omx, matrix: fare, lookup: taz, transpose: true}
    parameters:
      - {sector: Households, parameter: dispersion, value: 0.0018}
      - {sector: Households, good: Flats, parameter: penalty, value: 1.1}

tables:
  - {file: statistics.csv, zone: Area, name: Area name}
  - {file: visitors.csv, zone: Code, missing: 0}
costs: costs.csv

sectors:
  - id: 1
    name: Industry
    observed: {exogenousProduction: [Factory jobs, Port jobs]}
    demand: {Households: 0.8}

  - id: 2
    name: Services
    observed: {production: Service jobs, exogenousDemand: Visitors, valueAdded: 400}
    location: {dispersion: 0.002, priceScale: 1}
    attractors: {Services: 1}
    demand: {Households: 0.8}

  - id: 3
    name: Households
    observed: {production: Households, valueAdded: 800, price: 2000}
    location: {dispersion: 0.0015, priceScale: 1}
    attractors: {Households: 1}
    demand:
      Services: 0.25
      Flats: {minimum: 35, maximum: 110, elasticity: 0.08}
      Houses: {minimum: 70, maximum: 180, elasticity: 0.1}
    substitutes:
      - dispersion: 0.003
        penalties: {Flats: 1.2, Houses: 1}

  - id: 4
    name: Flats
    observed: {production: "[Flats] * [Mean flat]", vacancy: "[Empty flats, %] / 100", valueAdded: Flat rent, attractor: Flat appeal}
  - id: 5
    name: Houses
    observed: {production: House area, valueAdded: House rent, attractor: House appeal}
