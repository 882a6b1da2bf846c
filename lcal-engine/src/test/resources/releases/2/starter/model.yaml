# A made-up town to start from. Zones are in zones.csv, and the base year in observations.csv.
format: 1
study: {code: NEW, name: Starter town (made-up)}
scenarios:
  - {code: 25A, name: Base year}
  - {code: 35A, name: Growth, previous: 25A, growth: {Industry: 5%}, floorspace: {Flats: {Riverside: 9000}, Houses: 6%}}

# A row for each pair of zones, with both costs. A sector can name its own.
costs: costs.csv

sectors:
  # Nothing consumes industry, so its production is exogenous.
  - id: 1
    name: Industry
    demand: {Households: 0.8}

  # A sector with a location is transportable: it is consumed in other zones than its own.
  - id: 2
    name: Services
    location: {dispersion: 0.002, priceScale: 1}
    attractors: {Services: 1}
    demand: {Households: 0.8}

  - id: 3
    name: Households
    location: {dispersion: 0.0015, priceScale: 1}
    attractors: {Households: 1}
    demand:
      Services: 0.25
      # Square metres for each household: fewer where rents are high.
      Flats: {minimum: 35, maximum: 110, elasticity: 0.08}
      Houses: {minimum: 70, maximum: 180, elasticity: 0.1}
    substitutes:
      - dispersion: 0.003
        penalties: {Flats: 1.2, Houses: 1}

  # Floorspace is consumed where it stands. Its rent is its value added.
  - {id: 4, name: Flats}
  - {id: 5, name: Houses}
