format: 1
study: {code: TST, name: Small town (made-up)}
scenarios:
  - {code: 25A, name: Base year}
  - {code: 35A, name: Trend, previous: 25A, growth: {Industry: 10%}, floorspace: {Flats: 8%}, tax: {Flats: 1}}
  - {code: 35B, name: New flats, variantOf: 35A, floorspace: {Flats: {Marsh: 50%}}}
  - code: 35C
    name: A tram
    variantOf: 35A
    scaleCosts: {between: Marsh, and: [1, 2], by: -25%, sectors: Households, only: disutility}
  - {code: 45A, name: No change, previous: 35A}
  - {code: 45B, name: After the flats, variantOf: 45A, previous: 35B}
tables: [statistics.csv]
costs: costs.csv
sectors:
  - {id: 1, name: Industry, observed: {exogenousProduction: "Jobs"}, demand: {Households: 0.8}}
  - id: 2
    name: Services
    observed: {production: "Service jobs", valueAdded: 400}
    location: {dispersion: 0.002, priceScale: 1}
    attractors: {Services: 1}
    demand: {Households: 0.8}
  - id: 3
    name: Households
    observed: {production: "Households", valueAdded: 800}
    location: {dispersion: 0.0015, priceScale: 0.5}
    attractors: {Households: 1}
    demand:
      Services: 0.25
      Flats: {minimum: 35, maximum: 110, elasticity: 0.08}
  - {id: 4, name: Flats, observed: {production: "Floor area", valueAdded: "Rent"}}
