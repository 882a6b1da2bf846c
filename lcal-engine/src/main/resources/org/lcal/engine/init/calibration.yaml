# yaml-language-server: $schema=schemas/calibration.schema.json
# Settings for mvn verify. All are optional: remove the # before those that you want.
# Sectors and zones go by id or by name.
@SETTINGS@

# Fail the build when a shadow price is more than this share of its price.
# gate:
#   maxRatio: 0.25
#   minSize: 10
#   exempt:
#     - {sector: 1, zone: 1, reason: Say why this cell may differ.}

# Fit the penalties with which households choose among housing types.
# estimate:
#   penalties: {bounds: [0.2, 5]}

# Tune the dispersion, price scale and attractors of each transportable sector.
# tune: {objective: variance}

# How many shadow prices the pruned model keeps.
# prune: {keepPerZone: 1}
