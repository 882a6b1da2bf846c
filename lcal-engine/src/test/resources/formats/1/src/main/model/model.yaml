format: 1
study: {code: REG, name: Made-up region}
scenarios:
  - {code: 20A, name: Base year}
iteration: {limit: 2000, convergence: 0.000001, smoothing: 2}
sectors:
  - id: 5
    name: Basic 1
    growthAttractors:
      Basic 1: {weight: 1, production: 1}
    demand: {Household 1: 0.2318, Household 2: 0.2211, Household 3: 0.289}
  - id: 15
    name: Basic 2
    demand: {Household 1: 0.3155, Household 2: 0.3409, Household 3: 0.2108}
  - id: 25
    name: Service 1
    location:
      dispersion: 3.125
      priceScale: 1.01
      logitScale: 1
      attractorExponent: 0.8
      subZoneDispersion: 4.062
    attractors: {Basic 1: 0.3, Service 1: 0.9}
    demand: {Household 1: 0.2638, Household 2: 0.3298, Household 3: 0.2543}
    costs: {disutility: costs/disutility-25.csv, money: costs/money-25.csv}
  - id: 35
    name: Household 1
    location: {dispersion: 4.283, priceScale: 1.072, logitScale: 1, subZoneDispersion: 5.567}
    attractors: {Household 1: 1}
    demand:
      Service 1: {minimum: 0.2895, maximum: 0.4632, elasticity: 0.0004521}
      Housing 1: {minimum: 31.15, maximum: 93.45, elasticity: 0.0857}
      Housing 2: {minimum: 39.02, maximum: 117.1, elasticity: 0.09811}
      Housing 3: {minimum: 28.25, maximum: 84.75, elasticity: 0.09554}
    substitutes:
      - dispersion: 1.696
        logitScale: 1
        penalties: {Housing 1: 1.6, Housing 2: 1.15, Housing 3: 1.15}
    costs: {disutility: costs/disutility-35.csv, money: costs/money-35.csv}
  - id: 45
    name: Household 2
    location:
      dispersion: 4.705
      priceScale: 0.715
      logitScale: 1
      attractorExponent: 0.8
      subZoneDispersion: 6.117
    attractors: {Household 2: 1}
    demand:
      Service 1: {minimum: 0.4196, maximum: 0.6714, elasticity: 0.0003463}
      Housing 1: {minimum: 32.82, maximum: 98.46, elasticity: 0.08752}
      Housing 2: {minimum: 24.62, maximum: 73.86, elasticity: 0.1032}
      Housing 3: {minimum: 30.01, maximum: 90.03, elasticity: 0.09476}
    substitutes:
      - dispersion: 1.573
        logitScale: 1
        penalties: {Housing 1: 1.15, Housing 2: 1.46, Housing 3: 1.42}
    costs: {disutility: costs/disutility-45.csv, money: costs/money-45.csv}
  - id: 55
    name: Household 3
    location: {dispersion: 4.186, priceScale: 1.081, logitScale: 1, subZoneDispersion: 5.442}
    attractors: {Household 3: 1}
    demand:
      Service 1: {minimum: 0.2582, maximum: 0.4131, elasticity: 0.00038}
      Housing 1: {minimum: 33.34, maximum: 100, elasticity: 0.1012}
      Housing 2: {minimum: 26.72, maximum: 80.16, elasticity: 0.0843}
      Housing 3: {minimum: 37.8, maximum: 113.4, elasticity: 0.09157}
    substitutes:
      - dispersion: 1.629
        logitScale: 1
        penalties: {Housing 1: 1.23, Housing 2: 1.25, Housing 3: 1.4}
    costs: {disutility: costs/disutility-55.csv, money: costs/money-55.csv}
  - id: 65
    name: Housing 1
    demand:
      Land 1: {minimum: 0.7788, maximum: 2.336, elasticity: 0.3315}
      Land 2: {minimum: 0.8415, maximum: 2.525, elasticity: 0.2954}
    substitutes:
      - dispersion: 2.077
        logitScale: 1
        penalties: {Land 1: 1.58, Land 2: 1.46}
  - id: 75
    name: Housing 2
    demand:
      Land 1: {minimum: 0.963, maximum: 2.889, elasticity: 0.3085}
      Land 2: {minimum: 0.9087, maximum: 2.726, elasticity: 0.3197}
    substitutes:
      - dispersion: 2.291
        logitScale: 1
        penalties: {Land 1: 1.46, Land 2: 1.36}
  - id: 85
    name: Housing 3
    demand:
      Land 1: {minimum: 0.7352, maximum: 2.206, elasticity: 0.324}
      Land 2: {minimum: 0.7752, maximum: 2.326, elasticity: 0.3238}
    substitutes:
      - dispersion: 2.418
        logitScale: 1
        penalties: {Land 1: 1.41, Land 2: 1.3}
  - {id: 95, name: Land 1}
  - {id: 105, name: Land 2}
