scenario: 20A
calibrate: {method: newton, tolerance: 1e-9, priceWeight: 1, landOnly: false, start: zero}
sensitivity: {samples: 20, levels: 5, threshold: 0.1, seed: 2, only: [Household 3], dispersion: [3, 5], attractors: {5: [0, 1]}}
synthesize: {truth: random, spread: 0.05, seed: 3, noise: {level: 0.001, draws: 2}, starts: {count: 1, methods: [newton]}}
prune:
  keepPerZone: 1
  rule: largestRatio
  sectors: [Housing 1, 75]
  transportable: false
  keep: [{sector: 65, zone: Zone 100}]
  drop: [{sector: 75, zone: 106}]
  mainArtifact: false
gate:
  maxRatio: 0.5
  percentile: 90
  maxPercentileRatio: 0.3
  maxVariance: 0.05
  maxFitError: 1e-8
  maxWorsening: 0
  minSize: 1
  sectors: {Land 1: {maxRatio: 0.4}}
  warn: {maxRatio: 0.45}
  exempt: [{sector: 65, zone: 100, reason: A made-up reason.}]
  lockUpToDate: true
baseline: {file: calibration.lock}
